// Renames the variables of a minified bundle so that its text repeats itself, which is what gzip rewards.
import { Linter } from 'eslint';
import { parseAst } from 'rollup/parseAst';
import { applyEdits, LETTERS, nodesOf } from './syntax.mjs';

// Found by trial. They change the size, never the behaviour.
const RUN_LENGTHS = [3, 4, 6, 10];
const CANDIDATES = 14;
const PASSES = 3;
const RARE_LETTER_COST = 0.15;
const SHORTHAND_GAIN = 8;
/** Runs are counted by stretches of this length, as gzip sees only so far. */
const STRETCH = 20_000;
const SLOTS = 2 ** 22;

/** Each variable, in order of first use, with its places in the code and the rivals whose names it cannot take. */
function variablesOf(code) {
  const linter = new Linter();
  const [problem] = linter.verify(code, { languageOptions: { sourceType: 'script' } });
  if (problem) throw new SyntaxError(problem.message);
  const { scopes } = linter.getSourceCode().scopeManager;
  const byPlace = new Map();
  const declaredIn = (scope) => scope.variables.flatMap(({ identifiers }) => byPlace.get(identifiers[0]?.start) ?? []);
  for (const scope of scopes) {
    for (const { name, identifiers, references } of scope.variables) {
      if (!identifiers.length) continue;
      // A class's name is declared both outside it and inside it.
      const variable = byPlace.get(identifiers[0].start) ?? { name, scope, places: [], rivals: new Set() };
      for (const { start } of [...identifiers, ...references.map(({ identifier }) => identifier)]) {
        byPlace.set(start, variable);
      }
    }
  }
  for (const scope of scopes) {
    const { start, end } = scope.block;
    const rivals = [
      ...declaredIn(scope),
      ...scope.through.map(({ identifier: { start, name } }) => byPlace.get(start) ?? { name, rivals: new Set() }),
      // A block cannot declare the name of its `catch` parameter, nor of a `var` that is hoisted through it.
      ...(scope.upper?.type === 'catch' ? declaredIn(scope.upper) : []),
      ...scope.variableScope.variables
        .flatMap(({ identifiers }) => identifiers.filter((each) => each.start >= start && each.start < end))
        .map((identifier) => byPlace.get(identifier.start)),
    ];
    for (const variable of declaredIn(scope)) {
      for (const rival of rivals) {
        variable.rivals.add(rival);
        rival.rivals.add(variable);
      }
    }
  }
  const sorted = [...byPlace].sort(([a], [b]) => a - b);
  for (const [place, variable] of sorted) variable.places.push(place);
  return [...new Set(sorted.map(([, variable]) => variable))];
}

/** Text whose variables can be renamed in place, with a count of each short run of characters in it. */
class Draft {
  #counts = new Uint16Array(SLOTS + 2);

  constructor(code) {
    this.chars = Uint16Array.from(code.split(''), (char) => char.charCodeAt(0));
  }

  /** The name must be as long as the one that the variable came with. NUL stands for one that is not chosen yet. */
  rename(variable, name) {
    variable.name = name;
    for (const place of variable.places) {
      for (let i = 0; i < name.length; i++) this.chars[place + i] = name.charCodeAt(i);
    }
  }

  /** Counts the runs that touch these places in (1) or out (-1). Returns how new they are: 1 for each unseen one. */
  count(places, step) {
    const counts = this.#counts;
    let novelty = 0;
    for (const length of RUN_LENGTHS) {
      let start = 0;
      for (const place of places) {
        for (start = Math.max(start, place - length + 1); start <= place; start++) {
          const slot = this.#slotOf(start, length);
          if (!slot) continue;
          novelty += 1 / (1 + counts[slot - 1] + counts[slot] + counts[slot + 1]);
          counts[slot] += step;
        }
      }
    }
    return novelty;
  }

  #slotOf(start, length) {
    let hash = length;
    for (let i = start; i < start + length; i++) {
      if (!this.chars[i]) return 0;
      hash = Math.imul(hash ^ this.chars[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return 1 + ((hash + Math.floor(start / STRETCH)) & (SLOTS - 1));
  }
}

function freeNames(names, variable) {
  const taken = new Set([...variable.rivals].map(({ name }) => name));
  return names.filter((name) => !taken.has(name));
}

/** Gives a local variable the letter with which the text around it is least new. */
function chooseLetter(variable, draft, code) {
  const { places } = variable;
  const keys = places.map((place) => /^[{,](.):.[,}]$/.exec(code.slice(place - 3, place + 2))?.[1]);
  draft.count(places, -1);
  draft.rename(variable, '\0');
  const costs = freeNames([...LETTERS, '_', '$'], variable)
    .slice(0, CANDIDATES)
    .map((name) => {
      draft.rename(variable, name);
      const novelty = draft.count(places, 1);
      draft.count(places, -1);
      const rarity = places.length * (32 - Math.clz32(LETTERS.indexOf(name) + 1 || 64));
      return {
        name,
        cost: novelty + RARE_LETTER_COST * rarity - SHORTHAND_GAIN * keys.filter((key) => key === name).length,
      };
    });
  draft.rename(variable, costs.sort((a, b) => a.cost - b.cost)[0]?.name ?? '\0');
  draft.count(places, 1);
}

const bindingsOf = (variables) => variables.map(({ places }) => places).join(';');
const propertiesIn = (code) => nodesOf(parseAst(code)).filter(({ type, computed }) => type === 'Property' && !computed);

/** Takes a minified bundle that is wrapped in one function, and returns it with other names for its variables. */
export function repeatNames(minified) {
  // `{a}` is spelled out, so that the variable can part from the property.
  const shorthands = propertiesIn(minified).filter(({ shorthand }) => shorthand);
  const code = applyEdits(
    minified,
    shorthands.map(({ start, key }) => ({ start, text: `${key.name}:` })),
  );
  const draft = new Draft(code);
  const all = variablesOf(code);
  const variables = all.filter(({ scope }) => scope.upper);
  const shared = variables.filter(({ name, scope }) => name.length === 2 && !scope.upper.upper);
  const locals = variables.filter(({ name, scope }) => name.length === 1 && scope.upper.upper);
  for (const variable of [...shared, ...locals]) draft.rename(variable, '\0'.repeat(variable.name.length));

  // Neighbours use each other, so they get names that start alike.
  const common = LETTERS.slice(0, 23);
  const pairs = LETTERS.flatMap((a) => common.map((b) => a + b)).filter((name) => !/do|if|in/.test(name));
  for (const variable of shared) draft.rename(variable, freeNames(pairs, variable)[0]);
  draft.count([...draft.chars.keys()], 1);
  for (let pass = 0; pass < PASSES; pass++) for (const variable of locals) chooseLetter(variable, draft, code);
  if (locals.some(({ name }) => name === '\0'))
    throw new RangeError('A function has more variables than there are letters. Split it.');

  const renamed = Array.from(draft.chars, (char) => String.fromCharCode(char)).join('');
  if (bindingsOf(variablesOf(renamed)) !== bindingsOf(all)) throw new Error('A renamed variable hides another one.');
  const doubled = propertiesIn(renamed).filter(
    ({ key, value }) => key.name && key.name === (value.type === 'AssignmentPattern' ? value.left : value).name,
  );
  return applyEdits(
    renamed,
    doubled.map(({ start, value }) => ({ start, end: value.start, text: '' })),
  );
}
