/** Which other rooms of the engine each room may import. Any may import the files that lie directly in engine/. */
const ROOMS = {
  run: [],
  table: ['run'],
  stream: ['run', 'table'],
  analyses: ['run', 'table', 'stream'],
  workspace: ['run', 'table'],
  report: ['run', 'table', 'analyses', 'workspace'],
  pipeline: ['run', 'table', 'stream', 'analyses', 'workspace', 'report'],
  api: ['run', 'table', 'stream', 'analyses', 'workspace', 'report', 'pipeline'],
  cli: ['run', 'table', 'stream', 'analyses', 'workspace', 'report', 'pipeline', 'api'],
};

/** The engine's files whose values the renderer may take: schemas, chart definitions and the masking of cards. */
const FOR_THE_RENDERER = '^engine/(.+/(schema|charts)|options|errors|words|table/mask)\\.ts$';

const anyOf = (names) => `(${names.join('|')})`;
const packages = (...names) => `(^|/)node_modules/${anyOf(names)}/`;
const values = { dependencyTypesNot: ['type-only'] };
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(ROOMS).map(([room, allowed]) =>
      forbid(
        `${room}-imports-inward`,
        { path: `^engine/${room}/` },
        { path: '^engine/[^/]+/', pathNot: `^engine/${anyOf([room, ...allowed])}/` },
      ),
    ),
    forbid('room-is-listed', { path: '^engine/[^/]+/', pathNot: `^engine/${anyOf(Object.keys(ROOMS))}/` }, {}),
    forbid('top-files-import-no-room', { path: '^engine/[^/]+$' }, { path: '^engine/[^/]+/' }),
    forbid(
      'analyses-keep-apart',
      { path: '^engine/analyses/([^/]+)/' },
      { path: '^engine/analyses/[^/]+/', pathNot: '^engine/analyses/$1/' },
    ),
    forbid(
      'engine-is-plain-node',
      { path: '^engine/' },
      { path: ['^(electron|renderer)/', packages('electron', '(@types/)?react(-dom)?')] },
    ),
    forbid(
      'renderer-takes-schemas',
      { path: '^renderer/' },
      { path: '^engine/', pathNot: FOR_THE_RENDERER, ...values },
    ),
    forbid('renderer-is-a-web-page', { path: '^renderer/' }, { path: ['^electron/', packages('electron')] }),
    forbid('renderer-needs-no-node', { path: ['^renderer/', FOR_THE_RENDERER] }, { dependencyTypes: ['core'] }),
    forbid('widgets-know-no-view', { path: '^renderer/widgets/' }, { path: '^renderer/(views|frame)/' }),
    forbid(
      'shell-takes-the-server',
      { path: '^electron/' },
      { path: '^(engine|renderer)/', pathNot: '^engine/api/server\\.ts$', ...values },
    ),
    forbid('source-needs-no-tooling', { path: '^(electron|engine|renderer)/' }, { path: '^(scripts|test)/' }),
    forbid(
      'one-file-takes-kafkajs',
      { path: '^(electron|engine|renderer)/', pathNot: '^engine/stream/kafka/client\\.ts$' },
      { path: packages('kafkajs') },
    ),
    // A cluster's tasks share the import's witnesses, which need no DuckDB.
    forbid(
      'duckdb-has-one-seam',
      { path: '^engine/', pathNot: '^engine/table/duck/' },
      { path: ['^engine/table/duck/', packages('@duckdb')], pathNot: '/duck/(duck|import/witnesses)\\.ts$' },
    ),
    // So that no command or route can write over an input. The table editor's work is to save over the file it opened.
    forbid(
      'doors-write-by-destination',
      { path: '^engine/(api|cli)/', pathNot: '^engine/api/decisions/table-file\\.ts$' },
      { path: '^engine/(table/write/atomic|pipeline/write-out)\\.ts$', ...values },
    ),
    forbid('no-cycles', {}, { circular: true }),
    forbid('imports-resolve', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
