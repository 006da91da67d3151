import type { StatementFamily } from './context';
import { callMap, callOperand } from './operands';
import { useDatabaseOf } from './sql';
import { useView } from './use-view';

export const PROCESS_STATEMENTS: StatementFamily = {
  PROCESS(cursor, context, statement) {
    if (cursor.accept('GUI', 'REPORTER')) return;
    if (cursor.accept('SQL')) return useDatabaseOf(cursor, context, statement);
    if (cursor.accept('PAGE')) {
      cursor.skipBrackets();
      // An adapter is to a web page what a map is to a screen, and has no VIA code of its own.
      if (cursor.accept('USING')) callMap(cursor, context, statement);
      return;
    }
    // What is left names a view: one of Entire System Server, or the COMMAND of PROCESS COMMAND.
    const isCommand = cursor.spelling() === 'COMMAND' || cursor.spelling(1) === 'ACTION';
    if (!isCommand || context.symbols.view(cursor.spelling())) useView(cursor, context, statement, 'R');
    if (isCommand && cursor.skipPast('PROCESSOR-NAME') && cursor.accept('=')) {
      callOperand(cursor, context, statement, 'CP');
    }
  },
};
