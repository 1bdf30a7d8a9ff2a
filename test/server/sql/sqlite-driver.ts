// better-sqlite3 has to be compiled, so it is used only where ACE_TEST_SQLITE names its folder. Elsewhere sql.js, which
// is SQLite as WebAssembly, takes its shape, in memory.
import { createRequire } from 'node:module';
import initSqlJs from 'sql.js';

async function standIn() {
  const { Database } = await initSqlJs();
  return class {
    #database = new Database();

    function(name, _options, body) {
      this.#database.create_function(name, body);
    }

    exec(text) {
      this.#database.exec(text);
    }

    prepare(text) {
      const statement = this.#database.prepare(text);
      function all(parameters) {
        try {
          const rows = [];
          for (statement.bind(parameters); statement.step();) rows.push(statement.getAsObject());
          return rows;
        } finally {
          statement.free();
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
