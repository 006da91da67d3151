import { execFileSync } from 'node:child_process';
import { devNull } from 'node:os';
import { changeFiles, folderWith } from './files';

const SETTINGS = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_COMMITTER_NAME: 'release-manager',
  GIT_COMMITTER_EMAIL: 'release-manager@example.com',
  GIT_AUTHOR_NAME: 'dev1',
  GIT_AUTHOR_EMAIL: 'dev1@example.com',
};

/** Runs git in a folder, without the developer's settings. Gives what it printed. */
export const gitIn =
  (path) =>
  (...args) =>
    execFileSync('git', args, { cwd: path, env: SETTINGS, encoding: 'utf8', stdio: 'pipe' }).trim();

/** A new repository on the branch `main`, removed after the test. */
export function repository(path = folderWith()) {
  const git = gitIn(path);
  git('init', '--quiet', '--initial-branch=main');
  let day = 0;
  return {
    path,
    git,
    /** Writes the files, deletes those that are null, and gives the hash. Each commit is a day after the last. */
    commit(subject, files = {}, author = 'dev1') {
      changeFiles(path, files);
      git('add', '--all');
      const date = new Date(Date.UTC(2024, 0, ++day, 9)).toISOString();
      const flags = [`--author=${author} <${author}@example.com>`, `--date=${date}`, `--message=${subject}`];
      git('commit', '--quiet', '--allow-empty', ...flags);
      return git('rev-parse', 'HEAD');
    },
  };
}
