// The seeded rows that every grid is given.
const words = (text) => text.trim().split(/\s+/);

const FIRST =
  words(`Aaliyah Adam Agnès Ahmed Aiko Álvaro Amara Amélie Ana André Anna Arjun Astrid Beatriz Ben Björn Camille
  Carlos Charlotte Chen Chloé Daniel David Diego Dmitri Elena Élodie Emily Emma Eric Fatima Felix François Freya Gabriel
  George Grace Hannah Hélène Henry Hiroshi Hugo Ibrahim Inés Ingrid Irene Isabel Jack James João John José Julia Jürgen
  Karim Kate Kwame Lars Laura Leila Liam Lucas Lucía Maria Mark Mary Mateo Maya Mei Michael Mohammed Nadia Naomi Nina Noah
  Olga Olivia Omar Oscar Paul Peter Priya Rachel Rahul René Renée Robert Rosa Samuel Sarah Serena Sofia Thomas Tomáš
  Victor Wei William Yuki Yusuf Zoë`);
const LAST =
  words(`Abbott Adams Ahmed Ali Allen Álvarez Andersson Baker Bauer Becker Bell Bianchi Brown Campbell Carter Çelik
  Chen Clark Cohen Collins Costa Davies Díaz Dubois Dvořák Edwards Evans Fernández Ferrari Fischer Fournier García Gómez
  Gonçalves Green Gupta Hall Hansen Harris Hernández Hill Horváth Hughes Ito Ivanov Jackson Jansen Johnson Jones Kaya Khan
  Kim King Kowalski Kumar Larsen Lee Lefèvre Lewis Lindström López MacDonald Martin Mensah Meyer Miller Moore Moreau Müller
  Murphy Nakamura Nguyen Novák Núñez O'Brien Okafor Öztürk Park Patel Pérez Petrov Roberts Rossi Santos Sato Schäfer
  Schmidt Silva Singh Smith Suzuki Taylor Thompson Turner Walker Wang Weber Williams Wilson Zhang`);
const TOWN_STARTS =
  words(`Alder Ash Åker Bay Beech Birch Black Brück Cedar Château Clay Cold Crow Deer Elm Épine Fair Fern Fox
  Glen Gold Green Grün Hazel High Iron King Lake Lind Long Maple Marsh Mill Mühl North Oak Öster Pine Raven Red Rose Salt
  Sand Schön Silver Stone Thorn West Willow Wolf`);
const TOWN_ENDS =
  words(`bach berg borough bourne bridge brook burg bury by dale dorf field ford gate ham haven holm mont mouth
  port stad ton ville wick wood`);
const CITIES = ['', ' Cross', ' Heights', ' Springs'].flatMap((suffix) =>
  TOWN_STARTS.flatMap((start) => TOWN_ENDS.map((end) => start + end + suffix)),
);
const COUNTRIES =
  words(`Argentina Australia Austria Belgium Brazil Canada Chile Curaçao Denmark Egypt Finland France Germany
  Ghana India Ireland Italy Japan Kenya Mexico Norway Peru Poland Portugal Réunion Spain Sweden Türkiye Uruguay Vietnam`);
const STATUSES = words('Draft Ordered Packed Shipped Delivered Returned');

const DOMAINS = words('example.com example.org example.net mail.example shop.example');
const FIRST_ORDER = Date.UTC(2015, 0, 1);
const TEN_YEARS_IN_SECONDS = 3650 * 86_400;

/** A function that gives whole numbers below a limit, the same ones for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return Math.floor((((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32) * limit);
  };
}

const withoutAccents = (text) => text.normalize('NFD').replace(/\p{M}/gu, '');
const MAILBOXES = new Map([...FIRST, ...LAST].map((name) => [name, withoutAccents(name).toLowerCase()]));

export const randomPrice = (below) => below(10_000_000) / 100;

/** Ten fields a row. `city` has 5,000 distinct values, most names are distinct, and `id` counts from 1. */
export function makeRows(count) {
  const below = seeded(20240310);
  const pick = (list) => list[below(list.length)];
  return Array.from({ length: count }, (_, i) => {
    const [first, middle, last] = [pick(FIRST), pick(FIRST), pick(LAST)];
    return {
      id: i + 1,
      name: `${first} ${middle} ${last}`,
      city: pick(CITIES),
      country: pick(COUNTRIES),
      code: `SKU-${1_000_000 + below(9_000_000)}`,
      ordered: new Date(FIRST_ORDER + below(TEN_YEARS_IN_SECONDS) * 1000).toISOString(),
      email: `${MAILBOXES.get(first)}.${MAILBOXES.get(last)}${below(100)}@${pick(DOMAINS)}`,
      price: randomPrice(below),
      quantity: 1 + below(500),
      status: pick(STATUSES),
    };
  });
}

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const CYRILLIC = 'абцдефгхийклмнопщрстувшжыз';

/** A name with a Cyrillic letter for each Latin one, so that both sorts have as much to do. */
function inCyrillic(name) {
  return withoutAccents(name).replace(/[a-z]/gi, (letter) => {
    const twin = CYRILLIC[LATIN.indexOf(letter.toLowerCase())];
    return letter < 'a' ? twin.toUpperCase() : twin;
  });
}

/** The rows of `makeRows`, with their names in Cyrillic. */
export function makeCyrillicRows(count) {
  const twins = new Map([...FIRST, ...LAST].map((word) => [word, inCyrillic(word)]));
  return makeRows(count).map((row) => ({ ...row, name: row.name.replace(/\S+/g, (word) => twins.get(word)) }));
}
