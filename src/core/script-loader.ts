// The classic script starts with this module, which stands in for `import()` there. No other module imports it.
import { trusted } from './trusted.js';

type Exports = Record<string, unknown>;
type Factory = (...dependencies: unknown[]) => void;

/** AMD's `define`, in the forms that Rollup writes. */
type Define = (...definition: [ids: string[], factory: Factory] | [factory: Factory]) => void;

interface Definition {
  ids: string[];
  factory: Factory;
}

const ownScript = globalThis.document?.currentScript as HTMLScriptElement | null | undefined;
const modules = new Map<string, Promise<Exports>>();

function definitionOf(given: Parameters<Define>): Definition {
  return given.length === 1 ? { ids: [], factory: given[0] } : { ids: given[0], factory: given[1] };
}

/** Runs the file beside the script, under the script's nonce. It hands its definition to its own `<script>`. */
async function fetchDefinition(id: string): Promise<Definition> {
  const base = new URL(ownScript?.src || document.baseURI);
  // The same query, so that a version number in it keeps the files in step.
  const url = new URL(id + base.search, base).href;
  let definition: Definition | undefined;
  const define: Define = (...given) => {
    definition = definitionOf(given);
  };
  const script = Object.assign(document.createElement('script'), { define, nonce: ownScript?.nonce ?? '' });
  script.src = trusted().createScriptURL(url);
  await new Promise((settle) => {
    script.onload = script.onerror = settle;
    document.head.append(script);
  });
  script.remove();
  if (!definition) throw Object.assign(new Error(`${url} could not be loaded`), { missingPart: url });
  return definition;
}

/** What Rollup writes in place of `import(id)`. */
function require([id]: string[], resolve: (exports: Exports) => void, reject: (error: unknown) => void): void {
  load(id).then(resolve, reject);
}

async function evaluate({ ids, factory }: Definition): Promise<Exports> {
  const exports: Exports = {};
  const given: Record<string, unknown> = { require, exports };
  factory(...(await Promise.all(ids.map((id) => given[id] ?? load(id)))));
  return exports;
}

/** Loads a part once. A failure is forgotten, so that the next use tries again. */
function load(id: string): Promise<Exports> {
  let loading = modules.get(id);
  if (!loading) {
    loading = fetchDefinition(id).then(evaluate);
    modules.set(id, loading);
    loading.catch(() => modules.delete(id));
  }
  return loading;
}

/** The `define` of the script itself, which runs it at once. Its parts know it as `id`, whatever its file is called. */
export function defineScript(id: string): Define {
  return (...definition) => {
    const { ids, factory } = definitionOf(definition);
    const exports: Exports = {};
    const given: Record<string, unknown> = { require, exports };
    modules.set(id, Promise.resolve(exports));
    factory(...ids.map((name) => given[name]));
  };
}
