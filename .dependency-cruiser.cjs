// The folder rules of docs/architecture.md: what each folder may import at run time, and what only as types.
const BASICS = 'core/(caveat|errors|schema|version)\\.ts';
const core = (...folders) => folders.map((folder) => `core/${folder}/`);
const WHOLE_FILE = 'core/files/whole-file\\.ts';
const MATHS = [BASICS, ...core('numerics', 'market', 'scenarios', 'books', 'methods', 'analyses')];

const LAYERS = {
  'core/numerics/': { values: [] },
  'core/market/': { values: [BASICS, ...core('numerics')] },
  'core/scenarios/': { values: [BASICS, ...core('numerics', 'market')] },
  'core/books/': { values: [BASICS, ...core('numerics', 'market', 'scenarios')] },
  'core/methods/': { values: [BASICS, ...core('numerics', 'market', 'scenarios'), 'core/books/loss-model\\.ts'] },
  'core/analyses/': { values: MATHS },
  'core/present/': {
    values: [
      'core/caveat\\.ts',
      'core/market/(kinds|calendar|currencies)\\.ts',
      'core/scenarios/(rule-words|path)\\.ts',
      'core/books/limits\\.ts',
      'core/errors\\.ts',
    ],
    types: [...MATHS, ...core('files'), 'db/'],
  },
  'core/files/': { values: [...MATHS, ...core('present')], types: ['db/'] },
  'core/service/': { values: ['core/', 'db/', 'examples/'] },
  'db/': {
    values: [
      'core/errors\\.ts',
      'core/analyses/revisions\\.ts',
      'core/books/group\\.ts',
      'core/present/restore\\.ts',
      WHOLE_FILE,
    ],
    types: ['core/'],
  },
  'examples/': { values: MATHS, types: ['core/'] },
  'renderer/': { values: [BASICS, ...core('present', 'market', 'scenarios', 'books')], types: ['core/', 'db/'] },
  'electron/': { values: [BASICS, WHOLE_FILE, ...core('service')] },
  'cli/': {
    values: [
      BASICS,
      ...core('service', 'files', 'present'),
      'core/analyses/((run-)?study|prepare)\\.ts',
      'core/market/data/data-(source|set)\\.ts',
      'core/scenarios/(library|path)\\.ts',
    ],
    types: ['core/'],
  },
};

/** A family may import only those before it, so none can form a cycle. Families not named here follow, by name. */
const FOUNDATIONS = {
  methods: ['risk', 'regime', 'forecast', 'extrapolate', 'backtest', 'reverse', 'inference', 'scenarios'],
  analyses: ['risk', 'reverse', 'regime'],
};
const familiesOf = (layer) => {
  const found = process
    .getBuiltinModule('node:fs')
    .readdirSync(`${__dirname}/core/${layer}`)
    .filter((name) => !name.includes('.'));
  return [...new Set([...FOUNDATIONS[layer], ...found.sort()])].map((family) => `^core/${layer}/${family}/`);
};

const OURS = '^(core|db|cli|electron|examples|renderer|test|bench)/';
const starts = (paths) => paths.map((path) => `^${path}`);
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(LAYERS).flatMap(([folder, { values, types = [] }]) => [
      rule(`${folder} imports`, { path: `^${folder}` }, { path: OURS, pathNot: starts([folder, ...values, ...types]) }),
      rule(
        `${folder} imports at run time`,
        { path: `^${folder}` },
        { path: OURS, pathNot: starts([folder, ...values]), dependencyTypesNot: ['type-only'] },
      ),
    ]),
    rule(
      'browser-safe',
      { path: '^(renderer|core/(numerics|market|books|methods|analyses|present))/' },
      { dependencyTypes: ['core'] },
    ),
    rule('SQL only in db', { pathNot: '^db/' }, { path: 'node_modules/better-sqlite3' }),
    ...Object.keys(FOUNDATIONS).flatMap((layer) =>
      familiesOf(layer)
        .slice(0, -1)
        .map((family, i) =>
          rule(`${family} stands on a later family`, { path: family }, { path: familiesOf(layer).slice(i + 1) }),
        ),
    ),
    rule('scenario presenters use reverse', { path: '^core/present/scenarios/' }, { path: '^core/present/reverse/' }),
    rule('components use form', { path: '^renderer/components/' }, { path: '^renderer/form/' }),
    rule('designer stands on library', { path: '^renderer/screens/designer/' }, { path: '^renderer/screens/library/' }),
    rule(
      'overview and set-up stand on book',
      { path: '^renderer/screens/(overview|setup)/' },
      { path: '^renderer/screens/book/' },
    ),
    rule('set-up stands on overview', { path: '^renderer/screens/setup/' }, { path: '^renderer/screens/overview/' }),
    rule('no cycles', { pathNot: '\\.svelte$' }, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules|^dist/' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'svelte', 'node', 'default'] },
  },
};
