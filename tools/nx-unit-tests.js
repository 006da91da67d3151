// An Nx plugin. A project has the target `test` once its source has a test, and not before.
export const name = 'unit-tests';

export const createNodes = [
  '{apps,libs}/*/src/**/*.test.ts',
  (files) =>
    files.map((file) => {
      const root = file.split('/', 2).join('/');
      const test = { command: `vitest run --project unit ${root}/` };
      return [file, { projects: { [root]: { targets: { test } } } }];
    }),
];
