// better-sqlite3 has to be compiled, so it is used only where ACE_TEST_SQLITE names its folder. Elsewhere SQLite's own
// WebAssembly build takes its shape, in memory. Later builds of that do not run on Node 20.
import { createRequire } from 'node:module';
import initSqlite from '@sqlite.org/sqlite-wasm';

async function standIn() {
  const { oo1, capi } = await initSqlite();
  /** better-sqlite3 gives no BigInt. */
  const plain = (row) =>
    Object.fromEntries(Object.entries(row).map(([name, v]) => [name, typeof v === 'bigint' ? Number(v) : v]));
  return class {
    #database = new oo1.DB(':memory:');

    function(name, options, body) {
      this.#database.createFunction(name, (_context, value) => body(value), options);
    }

    exec(text) {
      this.#database.exec(text);
    }

    prepare(text) {
      const statement = this.#database.prepare(text);
      function all(parameters) {
        try {
          parameters.forEach((value, i) => {
            // better-sqlite3 binds every number as a double.
            if (typeof value === 'number') capi.sqlite3_bind_double(statement.pointer, i + 1, value);
            else statement.bind(i + 1, value);
          });
          const rows = [];
          while (statement.step()) rows.push(plain(statement.get({})));
          return rows;
        } finally {
          statement.finalize();
        }
      }
      return { reader: true, all };
    }

    close() {
      this.#database.close();
    }
  };
}

const folder = process.env.ACE_TEST_SQLITE;

export default folder ? createRequire(import.meta.url)(folder) : await standIn();
