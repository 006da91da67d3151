import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gitIn } from '../git.js';

export const BRANCH = 'followed';
const LAST_END = /^((?:\d{4})? *)END *(\r?\n|$)(?![^]*^(?:\d{4})? *END *\r?$)/im;

/** Commits a tree to a new repository outside it. A later commit reaches `BRANCH` only when it is pushed. */
export function repositoryOf(tree, path) {
  execFileSync('git', ['init', '--quiet', '--bare', path]);
  const git = gitIn(tree, path);
  const push = () => git('update-ref', `refs/heads/${BRANCH}`, 'HEAD');
  // One pack, as a clone has. It is also written much sooner than a file for each object.
  git('-c', 'core.bigFileThreshold=1', 'add', '--all', '--force');
  git('commit', '--quiet', '--message', 'Import');
  push();

  const program = middlingProgram(tree);
  const original = readFileSync(program, 'latin1');
  function commit(target, file) {
    const text = original.replace(
      LAST_END,
      (end, start, eol) => `${start}FETCH '${target}'${eol || '\n'}${end}`,
    );
    writeFileSync(file, text, 'latin1');
    git('add', '--force', file);
    git('commit', '--quiet', '--message', `Call ${target}`);
  }
  return {
    path,
    push,
    /** Makes a program call the target. */
    change: (target) => commit(target, program),
    /** Adds a program that calls it. */
    add: (target) => commit(target, join(dirname(program), 'ADDED.NSP')),
  };
}

/** Of the first folder with programs, the one of median size. */
function middlingProgram(tree) {
  const programs = readdirSync(tree, { recursive: true })
    .filter((name) => /\.NSP$/i.test(name))
    .sort()
    .map((name) => join(tree, name));
  const candidates = programs
    .filter((path) => dirname(path) === dirname(programs[0]) && LAST_END.test(readFileSync(path, 'latin1')))
    .sort((one, other) => statSync(one).size - statSync(other).size);
  if (candidates.length === 0) throw new Error('The tree has no program (*.NSP) to change');
  return candidates[candidates.length >> 1];
}
