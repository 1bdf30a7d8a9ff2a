// A program that was written against a release keeps working, so a released name never goes. New names are free.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { surfaceOf } from './surface.mjs';

type Names = string[] | { [key: string]: Names };

const ROOT = join(import.meta.dirname, '../..');
const released = JSON.parse(readFileSync(join(import.meta.dirname, 'released-surface.json'), 'utf8'));
const current = await surfaceOf(ROOT);

/** Every name in a surface, with the way to it: `elements > ace-tooltip > parts > arrow`. */
function pathsOf(names: Names): string[] {
  if (Array.isArray(names)) return names;
  return Object.entries(names).flatMap(([key, inner]) => [key, ...pathsOf(inner).map((path) => `${key} > ${path}`)]);
}

function goneFrom(now: Names, before: Names): string[] {
  const kept = new Set(pathsOf(now));
  return pathsOf(before).filter((path) => !kept.has(path));
}

describe('the released surface', () => {
  it('keeps every entry of the package, and every name that each exports', () => {
    assert.deepEqual(goneFrom(current.entries, released.entries), []);
  });

  it('keeps every element with its attributes, properties, methods, events, slots, parts and CSS properties', () => {
    assert.deepEqual(goneFrom(current.elements, released.elements), []);
  });

  // These three kinds reach the manifest from comments, which can outlive what they describe.
  it('still has each event, part and CSS property in the code', () => {
    const script = readFileSync(join(ROOT, 'dist/ace-elements.min.js'), 'utf8');
    const words = new Set(script.match(/[\w-]+/g));
    const elements = Object.values<Record<string, string[]>>(released.elements);
    const names = elements.flatMap(({ events, parts, cssProperties }) => [...events, ...parts, ...cssProperties]);
    assert.deepEqual(
      names.filter((name) => !words.has(name)),
      [],
    );
  });

  it('notices a name that has gone, and not one that has come', () => {
    const before = { 'ace-a': { parts: ['row', 'cell'] }, './gone': {} };
    assert.deepEqual(goneFrom({ 'ace-a': { parts: ['row', 'new'] } }, before), ['ace-a > parts > cell', './gone']);
  });
});
