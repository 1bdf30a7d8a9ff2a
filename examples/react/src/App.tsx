import { AceColumn, AceDataTable, AceFileEntry, AceTabPane, AceTabSet, AceTooltip } from 'ace-elements/react';
import { createContext, useContext, useState } from 'react';
import staff from './staff.json';

type Person = (typeof staff)[number];

const Pick = createContext<(name: string) => void>(() => {});

function PickButton({ person }: { person: Person }) {
  const pick = useContext(Pick);
  return <button onClick={() => pick(person.name)}>Pick {person.name}</button>;
}

const pickCell = (person: Person) => <PickButton person={person} />;

export function App() {
  const [tab, setTab] = useState('staff');
  const [showSalary, setShowSalary] = useState(false);
  const [count, setCount] = useState(staff.length);
  const [picked, setPicked] = useState('');
  const [receipt, setReceipt] = useState('');
  const fields = showSalary ? ['name', 'team', 'salary'] : ['name', 'team'];

  return (
    <Pick value={setPicked}>
      <p>
        Tab: <output id="tab">{tab}</output>. Rows: <output id="count">{count}</output>. Picked:{' '}
        <output id="picked">{picked}</output> <button onClick={() => setTab('claim')}>New claim</button>
      </p>
      <AceTabSet selected={tab} onAceTabChange={({ detail }) => setTab(detail.pane.name)}>
        <AceTabPane name="staff" label="Staff">
          <label>
            <input type="checkbox" checked={showSalary} onChange={() => setShowSalary(!showSalary)} /> Show salary
          </label>
          <AceDataTable id="staff" label="Staff" data={staff} onAceFilter={({ detail }) => setCount(detail.rowCount)}>
            {fields.map((field) => (
              <AceColumn key={field} field={field} sortable filterable />
            ))}
            <AceColumn name="pick" headerText="Action" renderer={pickCell} />
          </AceDataTable>
          <AceTooltip for="staff" column="name" renderer={(person: Person) => <b>Works in {person.team}</b>} />
        </AceTabPane>
        <AceTabPane name="claim" label="Claim">
          <form action="/upload" method="post">
            <label>
              Purpose <input name="purpose" required />
            </label>
            <AceFileEntry
              name="receipt"
              label="Receipt"
              required
              ajaxSubmit
              onAceUploadComplete={({ detail }) => setReceipt(String(detail.results.data ?? ''))}
            />
            <button>Send</button> <output id="receipt">{receipt}</output>
          </form>
        </AceTabPane>
      </AceTabSet>
    </Pick>
  );
}
