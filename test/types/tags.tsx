import 'ace-elements/jsx';

declare const people: { name: string }[];

export const right = (
  <ace-tab-set selected-index="0" cancel-on-invalid onace-tab-change={({ detail }) => detail.pane.name}>
    <ace-tab-pane key="a" label="A" ref={(pane) => void pane?.reload()} />
    <ace-data-table data={people} pageSize={10} onace-filter={({ detail }) => detail.rowCount}>
      <ace-column header-text="Name" format='{"style": "percent"}' renderer={({ name }: { name: string }) => name} />
      <ace-column field="name" header-group="Who" align="center" filter-match-mode="notContains" />
      <ace-row interval={5} />
    </ace-data-table>
    <ace-data-table column-menu filters={{ name: { matchMode: 'blank' }, age: { min: 1, minExclusive: true } }} />
    <ace-tooltip for="a" show-delay={0} />
    <ace-file-entry max-file-size="1MB" multiple />
  </ace-tab-set>
);

export const wrong = [
  <ace-data-table data={5} />, // wrong
  <ace-data-table page-size="ten" />, // wrong
  <ace-data-table selected-rows={people} />, // wrong
  <ace-data-table onace-filter={({ detail }) => detail.sort} />, // wrong
  <ace-column filter-type="slider" />, // wrong
  <ace-column align="left" />, // wrong
  <ace-column renderer={() => <b />} />, // wrong
  <ace-row position="after" />, // wrong
  <ace-tooltip placement="above" />, // wrong
  <ace-file-entry multiple="yes" />, // wrong
  <ace-tab-set orientation="up" />, // wrong
  <ace-tab-pane cache="always" />, // wrong
];
