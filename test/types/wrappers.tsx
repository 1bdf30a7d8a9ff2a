import * as Ace from 'ace-elements/react';
import type { AceDataTable } from 'ace-elements';
import { createRef } from 'react';

interface Person {
  name: string;
  age: number;
}
declare const people: Person[];
const columns: Ace.ColumnModel<Person>[] = [{ field: 'name', renderer: ({ name }) => <b>{name}</b> }];

export const right = (
  <Ace.AceTabSet
    selected="a"
    className="tabs"
    onAceBeforeTabChange={({ detail }) => detail.waitUntil(Promise.resolve())}
  >
    <Ace.AceTabPane name="a" loader={async (signal) => <p>{signal.aborted}</p>} />
    <Ace.AceDataTable
      ref={createRef<AceDataTable<Person>>()}
      data={people}
      rowKey={(person) => person.name}
      onAceEdit={({ detail, currentTarget }) => detail.newRow.age + currentTarget.viewRows[0].age}
    >
      <Ace.AceColumn<Person> hidden renderer={({ age }, { index }) => <i>{age + index}</i>} />
      <Ace.AceRow predicate={({ age }: Person) => age > 1} renderer={({ name }, { group }) => name + group?.count} />
    </Ace.AceDataTable>
    <Ace.AceDataTable data={people} columns={columns} conditionalRows={[{ renderer: ({ age }) => <b>{age}</b> }]} />
    <Ace.AceTooltip<Person> renderer={async ({ name }) => <b>{name}</b>} onAceTooltipShow={(e) => e.detail.row.age} />
    <Ace.AceTooltip renderer={({ id }) => id?.trim()} />
    <Ace.AceFileEntry maxFileSize="1MB" onAceUploadComplete={({ detail }) => detail.results.valid} />
  </Ace.AceTabSet>
);

export const wrong = [
  <Ace.AceDataTable data={people} onAceEdit={({ detail }) => detail.row.height} />, // wrong
  <Ace.AceDataTable data={people} columns={[{ renderer: ({ height }) => height }]} />, // wrong
  <Ace.AceDataTable selectionMode="several" />, // wrong
  <Ace.AceDataTable rowCount={1} />, // wrong
  <Ace.AceDataTable refresh={() => {}} />, // wrong
  <Ace.AceDataTable onAceTabChange={() => {}} />, // wrong
  <Ace.AceColumn<Person> renderer={(person) => person} />, // wrong
  <Ace.AceRow pos="above" />, // wrong
  <Ace.AceTooltip<Person> renderer={({ height }) => height} />, // wrong
  <Ace.AceFileEntry files={[]} />, // wrong
  <Ace.AceTabSet selectedIndex="first" />, // wrong
  <Ace.AceTabPane cache="always" />, // wrong
];
