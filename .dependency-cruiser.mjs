// The layers of src/, for `npm run lint:imports`. docs/architecture.md draws them.
const FAMILY = '^src/(data-table|tooltip|file-entry|tab-set)/';
const TABLE_ELEMENTS = '^src/data-table/[^/]+$';
const FEATURES = '^src/data-table/features/';
const GRID = '^src/data-table/grid/';
const MODEL = '^src/data-table/model/';
const WRAPPERS = '^src/(react|vue|jsx|translations)/|^src/index\\.ts$';

/** The modules of core that need neither a DOM nor Lit. */
const PLAIN_CORE = '^src/core/(choice|errors|latest|path|row-host)\\.ts$';

const AT_RUN_TIME = { dependencyTypesNot: ['type-only', 'type-import'] };

const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-circle', 'Move what both need to a module of its own, or pass it in.', {}, { circular: true }),
    rule('no-unresolved', 'The other rules cannot see an import that leads nowhere.', {}, { couldNotResolve: true }),
    rule(
      'core-is-lowest',
      'core/ imports nothing else of src/.',
      { path: '^src/core/' },
      { path: '^src/', pathNot: '^src/core/' },
    ),
    rule(
      'families-apart',
      'Each family is used alone. Move what two of them need to core/.',
      { path: FAMILY },
      { path: [FAMILY, WRAPPERS], pathNot: '^src/$1/' },
    ),
    rule(
      'features-below-elements',
      'A feature is handed the services that it uses, not the element.',
      { path: FEATURES },
      { path: TABLE_ELEMENTS },
    ),
    rule(
      'features-apart',
      'A feature that needs another takes it as an argument, and imports only its type.',
      { path: `${FEATURES}([^/]+)/` },
      { path: `${FEATURES}[^/]+/`, pathNot: `${FEATURES}$1/`, ...AT_RUN_TIME },
    ),
    rule(
      'grid-knows-no-feature',
      'The grid imports only the model and core.',
      { path: GRID },
      { path: '^src/data-table/', pathNot: [GRID, MODEL] },
    ),
    rule(
      'model-below-grid',
      'The model imports nothing else of the table.',
      { path: MODEL },
      { path: '^src/data-table/', pathNot: MODEL },
    ),
    rule(
      'model-has-no-dom',
      'The model runs without a DOM, so at run time it imports neither Lit nor the modules of core that need one.',
      { path: [MODEL, PLAIN_CORE] },
      { path: ['^src/core/', 'node_modules/(lit|@lit|@floating-ui)'], pathNot: PLAIN_CORE, ...AT_RUN_TIME },
    ),
    rule(
      'no-server-in-browser',
      'Move what the browser and the server share to upload/ or the model.',
      { path: '^src/', pathNot: '^src/server/' },
      { path: ['^src/server/', 'node_modules/(@fastify|@tus|@aws-sdk|kysely)/'] },
    ),
    rule(
      'no-node-in-browser',
      'Only server/ may import the modules of Node.',
      { path: '^src/', pathNot: '^src/server/' },
      { dependencyTypes: ['core'] },
    ),
  ],
  options: {
    // Type imports count.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
