import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { parseWritten } from '../../../../src/data-table/model/values/dates.js';
import { isoTime } from '../../../../src/data-table/model/values/iso-time.js';
import { check, inZone } from '../harness.js';

const padded = (max, width = 2) => fc.nat(max).map((number) => String(number).padStart(width, '0'));
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const maybe = (part) => fc.oneof(fc.constant(''), part, part);

const year = fc.oneof(padded(9999, 4), fc.constantFrom('0099', '0100', '1883', '1900', '1969', '2000', '2024'));
const fraction = joined(fc.constantFrom('.', '.', ','), fc.stringMatching(/^\d{0,9}$/));
const zone = fc.oneof(fc.constantFrom('Z', 'z', 'Z '), joined(fc.constantFrom('+', '-'), padded(24), ':', padded(60)));
const seconds = joined(':', padded(60), maybe(fraction));
const clock = joined(fc.constantFrom('T', ' '), padded(24), ':', padded(60), maybe(seconds), maybe(zone));
const stamp = joined(year, '-', padded(13), '-', padded(32), maybe(clock));
const damaged = fc
  .tuple(stamp, fc.nat(30), fc.constantFrom('', 'x', '/', ':', ' ', '7', '-'))
  .map(([text, at, letter]) => text.slice(0, at) + letter + text.slice(at + 1));

for (const name of ['UTC', 'America/Sao_Paulo', 'Australia/Lord_Howe']) {
  it(`reads an ISO date from its character codes as the full parser does, or leaves it, in ${name}`, () => {
    inZone(name, () => {
      let read = 0;
      // The first two are in the hours that the start of summer time leaves out.
      const awkward = fc.constantFrom('2018-11-04', '2023-10-01T02:15', '2018-02-17T23:30', '1900-02-29', '2000-02-29');
      check(
        fc.property(fc.oneof(stamp, damaged, awkward), (text) => {
          if (isNaN(isoTime(text))) return;
          read++;
          assert.equal(isoTime(text), parseWritten(text)?.time);
        }),
        5000,
      );
      assert.ok(read > 1500);
    });
  });
}

it('reads whatever toISOString writes', () => {
  const date = fc.date({ min: new Date('0100-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  check(
    fc.property(date, (date) => isoTime(date.toISOString()) === date.getTime()),
    2000,
  );
});
