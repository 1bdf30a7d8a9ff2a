'use client';
import type { AceDataTable as Table } from 'ace-elements';
import { AceColumn, AceDataTable, AceRow } from 'ace-elements/react';
import { useEffect, useRef, useState } from 'react';
import { OPENING_PRICES, STATUSES, type Order, type Prices } from '@/lib/order';
import { Attachments } from './attachments';
import { save } from './save';

const PRODUCTS = Object.keys(OPENING_PRICES);
const DOLLARS = { style: 'currency', currency: 'USD' } as const;

const attachments = (order: Order) => <Attachments order={order.id} />;
const isAboveZero = (tonnes: unknown) => (Number(tonnes) > 0 ? undefined : 'An order is for more than 0 tonnes.');

function newOrder(): Order {
  const id = `PO-${crypto.randomUUID().slice(0, 8)}`;
  return { id, product: 'Wheat', status: 'draft', tonnes: 1, price: OPENING_PRICES.Wheat };
}

export function Orders({ orders }: { orders: Order[] }) {
  const table = useRef<Table<Order>>(null);
  const [outcome, setOutcome] = useState('');

  useEffect(() => {
    const feed = new EventSource('/api/prices');
    feed.onmessage = ({ data }) => {
      const prices: Prices = JSON.parse(data);
      // The table's own rows, since those hold the edits that are not saved yet.
      const repriced = table.current!.data.filter(({ product }) => product in prices);
      table.current!.updateRows(repriced.map((order) => ({ ...order, price: prices[order.product] })));
    };
    return () => feed.close();
  }, []);

  async function saveChanges() {
    const { changes } = table.current!;
    try {
      await save(changes);
      table.current!.acceptChanges(changes);
      setOutcome(
        `Saved ${changes.added.length} new, ${changes.updated.length} changed, ${changes.removed.length} deleted.`,
      );
    } catch {
      setOutcome('Nothing was saved. Try again.');
    }
  }

  return (
    <>
      <AceDataTable
        ref={table}
        label="Purchase orders"
        data={orders}
        rowKey="id"
        selectionMode="multiple"
        cellSelection
        addable
        removable
        newRow={newOrder}
        markChanges
        highlightChanges
        searchable
        statusBar
      >
        <button slot="toolbar" onClick={saveChanges}>
          Save
        </button>
        <button slot="toolbar" onClick={() => table.current!.revertChanges()}>
          Discard
        </button>
        <button slot="toolbar" onClick={() => table.current!.downloadXLSX('orders.xlsx')}>
          Export
        </button>
        <AceColumn field="id" headerText="Order" sortable />
        <AceColumn field="product" sortable filterType="checkboxes" editable editOptions={PRODUCTS} />
        <AceColumn field="status" sortable filterType="select" editable editOptions={STATUSES} />
        <AceColumn field="tonnes" sortable editable required validator={isAboveZero} aggregate="sum" format={{}} />
        <AceColumn field="price" sortable aggregate="avg" format={DOLLARS} />
        <AceRow condition="expanded" renderer={attachments} />
      </AceDataTable>
      <p>
        <output>{outcome}</output>
      </p>
    </>
  );
}
