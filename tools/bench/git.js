import { execFileSync } from 'node:child_process';
import { devNull } from 'node:os';

const SETTINGS = ['user.name=bench', 'user.email=bench@example.invalid', 'gc.auto=0'].flatMap((each) => [
  '-c',
  each,
]);

/** Runs git on a tree whose repository lies outside it, with git's default settings. */
export function gitIn(tree, repository) {
  const env = { ...process.env, GIT_DIR: repository, GIT_WORK_TREE: tree, GIT_CONFIG_GLOBAL: devNull };
  return (...args) => execFileSync('git', [...SETTINGS, ...args], { cwd: tree, env, stdio: 'pipe' });
}

/** Seconds to add and commit a tree, into a new repository. */
export function timeGit(tree, repository) {
  const git = gitIn(tree, repository);
  git('init');
  const start = performance.now();
  git('add', '--all', '--force');
  git('commit', '--quiet', '--message', 'Import');
  return (performance.now() - start) / 1000;
}
