// `STEPS=10000 SEED=2 npx web-test-runner --files THIS_FILE` takes that many steps of each kind, from another seed.
import { expect } from '@open-wc/testing';
import { until } from '../../support/user.js';
import { mount } from '../harness.js';
import { app, viewing } from './actions.js';
import { Dice } from './dice.js';
import { editing } from './edit-actions.js';
import { PlainTable } from './plain-table.js';
import { comparison } from './screen.js';

const { steps, seed } = import.meta.env;
const STEPS_PER_TABLE = 250;
const ACTIONS = Object.entries({ ...viewing, ...editing, ...app });
const COLUMNS = [
  { field: 'id', sortable: true },
  { field: 'name', sortable: true, filterable: true, editable: true },
  { field: 'team', sortable: true, editable: true },
  { field: 'n', type: 'number', sortable: true, editable: true, aggregate: 'sum' },
];
const ATTRIBUTES = 'row-key="id" selection-mode="multiple" cell-selection column-menu reorderable-columns';

/** A row that has just been clicked stays put for a moment, so the screen may take that long to agree. */
async function expectAgreement({ t, plain }, story) {
  await t.set();
  plain.settle();
  const agrees = ({ actual, expected }) => JSON.stringify(actual) === JSON.stringify(expected);
  const patience = performance.now() + 5000;
  await until(() => agrees(comparison(t, plain)) || performance.now() > patience);
  const { actual, expected } = comparison(t, plain);
  for (const name in expected)
    expect(actual[name], `${name}, after\n${story.slice(-8).join('\n')}\n`).to.eql(expected[name]);
}

async function useTable(isTree, tableSeed, stepCount) {
  const dice = new Dice(tableSeed);
  const data = dice.rows();
  const plain = Object.assign(new PlainTable(isTree), { data: structuredClone(data) });
  const t = await mount(`${ATTRIBUTES} ${isTree ? 'parent-key="parent"' : ''}`, '', { columns: COLUMNS, data });
  const scene = { t, plain, dice };
  const story = [];
  await expectAgreement(scene, story);
  while (story.length < stepCount) {
    const [name, act] = dice.pick(ACTIONS);
    const deed = await act(scene);
    if (!deed) continue;
    story.push(`${story.length + 1}. ${name}: ${deed}`);
    await expectAgreement(scene, story);
  }
}

describe('a random user', function () {
  this.timeout(300_000);
  for (let done = 0; done < steps; done += STEPS_PER_TABLE) {
    const tableSeed = seed + done / STEPS_PER_TABLE;
    const count = Math.min(STEPS_PER_TABLE, steps - done);
    it(`sees what a plain table would show, from seed ${tableSeed}`, () => useTable(false, tableSeed, count));
    it(`sees what a plain tree would show, from seed ${tableSeed}`, () => useTable(true, tableSeed, count));
  }
});
