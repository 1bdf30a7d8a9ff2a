import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { read, rowsOf } from './harness.js';

const fileWith = (hex) => Buffer.concat([Buffer.from('name,n\n'), Buffer.from(hex, 'hex'), Buffer.from(',1\n')]);
const nameIn = async (content, options?) => (await rowsOf(content, options))[0].name;

const OTHER_PAGES = {
  'windows-1251': ['cceef1eae2e0', 'Москва'],
  'windows-1250': ['5761b3ea7361', 'Wałęsa'],
  shift_jis: ['8365835883678367', 'テストト'],
  gbk: ['b1b1bea9', '北京'],
};

it('reads UTF-8 and UTF-16, with a mark or without', async () => {
  const text = 'name,n\nZoë 北京,1\n';
  for (const marked of [text, `\ufeff${text}`, `\ufeff\ufeff${text}`]) {
    const utf16 = () => Buffer.from(marked, 'utf16le');
    for (const content of [marked, utf16(), utf16().swap16()]) assert.equal(await nameIn(content), 'Zoë 北京');
  }
});

it('reads Windows-1252, however late its first accent comes', async () => {
  assert.equal(await nameIn(fileWith('80209361e7e36f942080808080')), '€ “ação” €€€€');
  const late = Buffer.from(`name,n\n${'Al,1\n'.repeat(60_000)}Zoë,1`, 'latin1');
  assert.equal((await rowsOf(late)).at(-1).name, 'Zoë');
});

for (const [encoding, [hex, name]] of Object.entries(OTHER_PAGES)) {
  it(`asks for the encoding of ${encoding}, and takes it from the app or the server`, async () => {
    await assert.rejects(read(fileWith(hex), { charset: 'ISO-8859-1' }), /code page cannot be told.*set encoding/);
    assert.equal(await nameIn(fileWith(hex), { encoding }), name);
    assert.equal(await nameIn(fileWith(hex), { charset: encoding }), name);
  });
}

it('does not take Czech for Western on a Czech page', async () => {
  await assert.rejects(read(fileWith('44766ff8e16b'), { lang: 'cs-CZ' }), /set encoding/);
});

it('opens UTF-8 with a broken byte only when told to', async () => {
  await assert.rejects(read(fileWith('c3ab20ff')), /not valid UTF-8/);
  assert.equal(await nameIn(fileWith('c3ab20ff'), { encoding: 'utf-8' }), 'ë \ufffd');
  await assert.rejects(read('a,b', { encoding: 'ansi' }), /encoding "ansi" is unknown/);
});

it('says what a file of another kind is', async () => {
  const cases = [
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls workbook, or has a password/],
    [gzipSync('a,b\n1,2'), /gzip/],
    ['%PDF-1.7', /PDF/],
    ['<?xml version="1.0"?><Workbook/>', /XML/],
    ['\n<table><tr><td>1', /HTML/],
    [readFileSync('node_modules/vega-datasets/data/ffox.png'), /binary/],
    [readFileSync('node_modules/vega-datasets/data/flights-200k.arrow'), /binary/],
  ];
  for (const [content, message] of cases) await assert.rejects(read(content), message);
});
