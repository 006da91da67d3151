import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files';
import { LEDGER_DDM } from '../support/ledger';
import { predictOf } from '../support/predict';
import { useLocalServer } from '../support/stowage';
import { run as runTool } from '../support/tools';

const { run, send } = predictOf(useLocalServer());

test('generated C compiles with gcc and COBOL with GnuCOBOL, to records of one size', async () => {
  await send('INCORPORATE DDM FROM-PATH=ledger', {}, LEDGER_DDM);
  await run(
    'ADD VE OPEN,FORMAT=A,TYPE=N,VALUES=X',
    'GENERATE RULE OPEN,S',
    'LINK EL VE STATUS,LEDGER,ADD=OPEN',
  );
  const generated = async (word) => (await run(`GENERATE ${word} LEDGER`)).dictionary.text;

  const division = (...lines) => lines.map((line) => `       ${line}\n`).join('');
  const cwd = folderWith({
    'size.c': `${await generated('LANG-C')}#include <stdio.h>\nint main(void) { printf("%zu", sizeof(struct ledger)); }\n`,
    'size.cbl':
      division(
        'IDENTIFICATION DIVISION.',
        'PROGRAM-ID. SIZES.',
        'DATA DIVISION.',
        'WORKING-STORAGE SECTION.',
      ) +
      (await generated('COBOL')) +
      division('PROCEDURE DIVISION.', 'DISPLAY LENGTH OF LEDGER.'),
  });
  await runTool('gcc', ['-Wall', '-Werror', '-pedantic', 'size.c', '-o', 'c'], { cwd });
  await runTool('cobc', ['-x', 'size.cbl', '-o', 'cobol'], { cwd });
  expect([Number(await runTool(join(cwd, 'c'), [])), Number(await runTool(join(cwd, 'cobol'), []))]).toEqual([
    652, 652,
  ]);
});
