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

/** A file with one name, in a code page of single bytes. */
function savedAs(encoding, name) {
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return fileWith(Buffer.from([...name].map((letter) => letters.indexOf(letter))).toString('hex'));
}

it('does not take Central European or Turkish names for Western ones', async () => {
  const names = {
    'windows-1250': 'Dvořák Jiří Čech Kučírek Petrović Győr Gergő Bucureşti Constanţa',
    'windows-1254': 'Yılmaz Ayşe Eskişehir',
  };
  for (const [encoding, list] of Object.entries(names)) {
    for (const name of list.split(' ')) {
      await assert.rejects(read(savedAs(encoding, name), { lang: 'en' }), /set encoding/, name);
      assert.equal(await nameIn(savedAs(encoding, name), { encoding }), name);
    }
  }
  // By its letters, this could be Italian.
  await assert.rejects(read(savedAs('windows-1250', 'Kučera'), { lang: 'cs-CZ' }), /set encoding/);
});

it('reads Western names that have the same bytes', async () => {
  const names = 'Søren Ærø Tórshavn Hélène Èze Annèe Forlì Camões nºs Võru Hafþór Mýrdalsjökull/Vík Novotný primiær';
  for (const name of names.split(' ')) assert.equal(await nameIn(savedAs('latin1', name)), name);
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
