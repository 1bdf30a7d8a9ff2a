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
const TOWNS = ['', ' Cross', ' Heights', ' Springs'].flatMap((suffix) =>
  TOWN_STARTS.flatMap((start) => TOWN_ENDS.map((end) => start + end + suffix)),
);
const COUNTRIES =
  words(`Argentina Australia Austria Belgium Brazil Canada Chile Curaçao Denmark Egypt Finland France Germany
  Ghana India Ireland Italy Japan Kenya Mexico Norway Peru Poland Portugal Réunion Spain Sweden Türkiye Uruguay Vietnam`);
const STATUSES = words('Draft Ordered Packed Shipped Delivered Returned');

/** Ten fields a row. `town` has 5,000 distinct values, `contact` is nearly all distinct, and `id` counts from 1. */
export function makeRows(count) {
  let state = 20240310;
  const below = (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
  const pick = (list) => list[below(list.length)];
  return Array.from({ length: count }, (_, i) => ({
    id: i + 1,
    name: `${pick(FIRST)} ${pick(LAST)}`,
    contact: `${pick(LAST)} ${pick(LAST)}, ${pick(FIRST)} ${pick(FIRST)}`,
    town: pick(TOWNS),
    country: pick(COUNTRIES),
    amount: below(10_000_000) / 100,
    quantity: 1 + below(500),
    ordered: new Date(Date.UTC(2015, 0, 1 + below(3650))).toISOString().slice(0, 10),
    status: pick(STATUSES),
    reference: `PO-${100_000 + below(900_000)}`,
  }));
}
