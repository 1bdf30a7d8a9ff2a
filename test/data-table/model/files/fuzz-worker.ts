// Reads damaged and hostile files, and posts the name of each before it starts. Anything but a result or a message of
// the readers' own ends the worker with that error.
import assert from 'node:assert/strict';
import { parentPort, workerData } from 'node:worker_threads';
import fc from 'fast-check';
import { fixture, read, SHEET, workbookFiles, zip } from './harness.js';

/** The readers' messages speak of the file or of its row. An engine's do not. */
const CLEAR = /^(it|its|all its|row \d+) /;
const TOKENS = [...'",;|\t\n\r\\[]{}:<>/&\0\xff-9e ', '""', 'NaN', 'sep=', '__proto__', '99999999999', '</row>', '<c>'];

const CSV = 'Title\n\nname;zip;2024\r\n"Zo\xeb ""Z""";00501;1,5\r\n"a\nb";1;2\r\n';
const JSON_TEXTS = [
  '{"a": {"data": [{"2024": NaN, "b": [1, {"c": "\\""}]}, {"id": 12345678901234567890}]}, "n": 2}',
  '{"columns": ["a", "b"], "rows": [[1, "x"], [2, null]]}',
  '{"7": 1}\n{"a": [2]}\n[3]\n',
];
const WORKBOOK = workbookFiles(
  '<row r="1"><c r="A1" t="s"><v>0</v></c></row><row><c s="1"><f>1</f><v>45361</v></c><c s="2"><v>1.5</v></c></row>',
  { strings: '<si><r><t>a&#128578;</t></r></si>', formats: ['yyyy-mm-dd', '[h]:mm'] },
);

/** A text with a few stretches cut out or replaced. */
function damagedText(text) {
  const edit = fc.record({ at: fc.nat(text.length), cut: fc.nat(6), put: fc.constantFrom('', ...TOKENS) });
  const apply = (result, { at, cut, put }) => result.slice(0, at) + put + result.slice(at + cut);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(apply, text));
}

const damagedBytes = (bytes) =>
  fc
    .array(fc.record({ at: fc.nat(bytes.length - 1), byte: fc.nat(255) }), { minLength: 1 })
    .map((edits) => edits.reduce((result, { at, byte }) => result.with(at, byte), Uint8Array.from(bytes)));
const inBytes = (texts) => texts.map((text) => Buffer.from(text, 'latin1'));
const damagedPart = ([path, xml]) => damagedText(xml).map((text) => zip({ ...WORKBOOK, [path]: text }));
const sample = (numRuns, ...arbitraries) => fc.sample(fc.oneof(...arbitraries), { seed: 18, numRuns });
const inSheet = (xml) => zip({ ...WORKBOOK, [SHEET]: `<worksheet>${xml}</worksheet>` });
const MANY = 100_000;

const SUITES = {
  text: () => [
    ...inBytes(sample(3000, ...[CSV, ...JSON_TEXTS].map(damagedText))),
    ...inBytes(sample(1500, fc.string({ unit: fc.constantFrom('a', ...TOKENS), maxLength: 30 }))),
    ...sample(300, fc.uint8Array({ maxLength: 100 })),
  ],
  workbooks: () => [
    ...sample(300, ...Object.entries(WORKBOOK).map(damagedPart)),
    ...sample(200, ...[fixture('libreoffice-1900.xlsx'), zip(WORKBOOK, { isWide: true })].map(damagedBytes)),
  ],
  // Each would take minutes, or gigabytes, of a reader that went back over its input or trusted it.
  extremes: () => [
    ...['"', '""a', ' ', ',', '\n', '1', '1 ', '-', '#\n', '"a" b,c\n', ' "\n'].map(
      (unit) => `a,b\n1,${unit.repeat(MANY)}x`,
    ),
    ...['[', '{"a":', '[{"a":"\\"', '{}', '[],', '#\n', '\r\n', '<a'].map((unit) => unit.repeat(MANY)),
    `[${' '.repeat(MANY)}x`,
    `[{"a":"${'\\"'.repeat(10 * MANY)}"}]`,
    `{${'"a":[],'.repeat(MANY / 10)}"b":1}`,
    `${'a,'.repeat(16_000)}\n${'1\n'.repeat(MANY)}`,
    `a,b\n1,"${'x\n'.repeat(25 * MANY)}`,
    'x'.repeat(50 * MANY),
    inSheet('<a>'.repeat(MANY)),
    inSheet(' '.repeat(300 * MANY)),
    inSheet('<row r="1048576"><c r="XFD1"><v>1</v></c></row>'.repeat(2000)),
    zip({ ...WORKBOOK, [SHEET]: '<!DOCTYPE a [<!ENTITY b "&b;&b;">]><a><row><c t="str"><v>&b;</v></c></row></a>' }),
  ],
};

const counts = { read: 0, refused: 0 };
for (const [index, content] of SUITES[workerData.suite]().entries()) {
  const name = `case ${index}: ${JSON.stringify(Buffer.from(content.slice(0, 200)).toString('latin1'))}`;
  parentPort.postMessage({ name });
  const outcome = await read(content).catch((error) => error);
  if (outcome instanceof Error) assert.match(outcome.message, CLEAR, `${name} gave ${outcome.stack}`);
  else assert.ok(Array.isArray(outcome.rows), name);
  counts[outcome instanceof Error ? 'refused' : 'read']++;
}
parentPort.postMessage({ counts });
