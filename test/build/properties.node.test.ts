import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import ts from 'typescript';
import { renamedText } from '../../scripts/minify/compile.mjs';
import { shortNames } from '../../scripts/minify/properties.mjs';

// Each sample must give the same `result` when renamed. Names that end in `Inner` must be gone from it.
const SAMPLES = {
  'members, shorthands and patterns': `
    class Box { sizeInner = 1; get twiceInner() { return this.sizeInner * 2; } set twiceInner(n) { this.sizeInner = n; } }
    const box = new Box(); box.twiceInner = 4;
    const { sizeInner, twiceInner: twice = 0 } = box; let pair = { sizeInner, twice };
    let sum = 0; ({ twice: sum } = pair);
    result = pair.sizeInner + sum;`,
  'types that only look alike': `
    class Square { padInner = 0; areaInner() { return 4 + this.padInner + this.padInner; } }
    interface Shape { areaInner(): number }
    const total = (shapes: Iterable<Shape>) => [...shapes].map((shape) => shape.areaInner());
    const pick = (n: number) => { if (n) return { lowInner: 1, highInner: 2 }; return { highInner: 3, lowInner: 4 }; };
    const either = result ? { oneInner: 1, twoInner: 2 } : { twoInner: 3, oneInner: 4 };
    result = [total([new Square()]), total(new Set([{ areaInner: () => 1 }])), pick(0).lowInner, pick(1).lowInner, either.oneInner];`,
  'spreads and Object.assign': `
    interface Cell { textInner: string; wideInner?: boolean; topInner: number }
    const cell: Cell = { textInner: 'a', topInner: 1 };
    const copy = { ...cell, textInner: 'b', moreInner: 2 };
    Object.assign(cell, { wideInner: true });
    const { topInner, ...rest } = copy;
    result = [cell.wideInner, cell.textInner, rest.textInner, rest.moreInner, topInner];`,
  'constraints, callbacks, generators and promises': `
    const widthOf = <T extends { widthInner: number }>(item: T) => item.widthInner;
    const each = (visit: (item: { bInner: number }) => number) => visit({ bInner: 5 });
    function* steps() { yield { pInner: 1, qInner: 2 }; yield { qInner: 3, pInner: 4 }; }
    const later = async (): Promise<{ gotInner: number }> => { const made = { padInner: 0, gotInner: 7 }; return made; };
    const item = { otherInner: 0, widthInner: 3 };
    result = later().then(({ gotInner }) => [gotInner, widthOf(item), item.otherInner, item.otherInner,
      each((it: { aInner?: number; bInner: number }) => it.aInner ?? it.aInner ?? it.bInner), [...steps()].map((s) => s.pInner)]);`,
  'maps and tuples': `
    const value = { padInner: 0, deepInner: 1 };
    const read = (entries: Iterable<[string, { deepInner: number }]>) => [...entries][0][1].deepInner;
    const pair: [string, typeof value] = ['k', value];
    const list: (string | { deepInner: number })[] = pair;
    result = [read(new Map([pair])), (list[1] as { deepInner: number }).deepInner, value.padInner, value.padInner];`,
  'a property that a type forgets and a cast brings back': `
    const whole = { firstInner: 1, secondInner: 2 };
    const part: { firstInner: number } = whole;
    result = [(part as { firstInner: number; secondInner?: number }).secondInner, (part as { thirdInner?: 1 }).thirdInner];`,
  'JSON, both ways': `
    const parsed = JSON.parse('{"list":[{"name":"x"}]}') as { list: { name: string }[] };
    const write = <T,>(data: T) => JSON.stringify(data);
    const relay = <U,>(data: U) => write(data);
    const [near, far] = [{ outer: { inner: 1 } }, { relayed: 1 }];
    result = [parsed.list[0].name, JSON.stringify(near), relay(far)];`,
  'names in strings': `
    const sizes = { small: 1, large: 2 }; const key = 'large' as keyof typeof sizes;
    const tagged = { text: 'a' } as { text: string } | { field: string };
    const [listed, looped, recorded] = [{ one: 1 }, { two: 2 }, { three: 3 }];
    const record: Record<string, number> = recorded; const names = Object.keys(listed);
    for (const name in looped) names.push(name);
    const built = Object.fromEntries([['made', 1]]) as { made: number };
    const pluck = <T, K extends keyof T>(from: T, name: K) => from[name];
    result = [sizes[key], 'text' in tagged, names, record['thr' + 'ee'], built.made, pluck({ plucked: 1 }, 'plucked')];`,
  'instances that are recognised by a name': `
    class Tabs { panes = 2; other = 1; }
    const found: object = new Tabs(); const loose: any = new Tabs();
    result = ['panes' in found, loose.other];`,
  'names that the platform reads': `
    const options = { maximumFractionDigits: 1 }; const like = { length: 2 }; const named = { toString: () => 'named' };
    class Fault extends Error { message = 'bad'; codeInner = 1; }
    result = [(1.26).toLocaleString('en', options), Array.from(like), \`\${named}\`, String(new Fault()), new Fault().codeInner];`,
  'what is shared through the global object': `
    class Job { url = 'u'; }
    const page = globalThis as { shared?: { count: number }; send?: (job: Job) => unknown };
    page.shared = { count: 1 }; page.send = new Function('job', 'return job.url') as never;
    result = [new Function('return shared.count')(), page.send!(new Job())];`,
};
const API = `
  export class Widget {
    open(options: { delay: number }) { return { shown: options.delay + this.stepInner }; }
    /** @internal */
    stepInner = 1;
  }`;

const folder = mkdtempSync(join(tmpdir(), 'ace-build-'));
const sources = [API, ...Object.values(SAMPLES).map((sample) => `export let result: unknown;${sample}`)];
const paths = sources.map((source, i) => join(folder, `${i}.ts`));
paths.forEach((path, i) => writeFileSync(path, sources[i]));
const compilerOptions = { strict: true, target: ts.ScriptTarget.ES2022, lib: ['lib.es2023.d.ts'], types: [] };
const program = ts.createProgram(paths, compilerOptions);
const names = shortNames(program, paths[0]);
const renamed = paths.map((path) => renamedText(program.getSourceFile(path), names));

function run(source) {
  const { outputText } = ts.transpileModule(source, { compilerOptions });
  return import(`data:text/javascript,${encodeURIComponent(outputText)}`);
}

describe('short property names', () => {
  after(() => rmSync(folder, { recursive: true }));

  Object.keys(SAMPLES).forEach((title, i) => {
    it(`keep the meaning of ${title}`, async () => {
      const expected = await (await run(sources[i + 1])).result;
      assert.deepEqual(await (await run(renamed[i + 1])).result, expected);
      assert.doesNotMatch(renamed[i + 1], /\.\w+Inner\b(?<!\.\.\.\w+)/);
    });
  });

  it('leave the public API alone, but for what is marked internal', async () => {
    const widget = new (await run(renamed[0])).Widget();
    assert.deepEqual(widget.open({ delay: 1 }), { shown: 2 });
    assert.equal('stepInner' in widget, false);
  });
});
