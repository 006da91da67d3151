import { NATIONAL_CHARACTERS } from '../objects/names';
import type { Via } from '../analyser/via';
import type { Cursor } from '../lexer/cursor';
import { wordSet } from '../lexer/token';
import type { Context, StatementFamily } from './context';
import { recordCall, reportMissing, takeOperand } from './operands';

const COMMAND_START = new RegExp(`^[A-Z#+&${NATIONAL_CHARACTERS}]`);
const SYSTEM_COMMANDS = wordSet(`
  AIV BUS CAT CATALL CATALOG CHECK CLEAR CMS COMPOPT CPINFO DELETE DUMP E EDIT EDT FIN GLOBALS HELP INPL KEY L
  LAST LASTMSG LIST LOGOFF LOGON MAIL MAINMENU NATLOAD NATUNLD NOCOPT NOCSHOW NOCSTAT PROFILE PURGE READ REGISTER
  RENAME RENUMBER RETURN ROUTINES RPCERR SAVE SCAN SCRATCH SETUP SQLDIAG SQLERR STOW STRUCT SYSAPI SYSBPM SYSCP
  SYSDDM SYSEDT SYSERR SYSEXT SYSEXV SYSFILE SYSMAIN SYSNCP SYSOBJH SYSPARM SYSPROD SYSPROF SYSRPC SYSTP SYSTRANS
  TECH TEST UNCAT UNCATALOG UNLOCK UNREGISTER UPDATE XREF`);
/** System commands whose own operand is a program. */
const STARTING_COMMANDS = wordSet('EX EXEC EXECUTE RUN');
const KEY_SETTINGS = wordSet('DATA NAMED PGM PROGRAM HELP ON OFF COMMAND DISABLED');
const KEY_NAME = /^(?:PF\d\d?|PA\d|CLR|ENTR)$/;

/** Statements that leave a command line for Natural to run later. */
export const COMMAND_STATEMENTS: StatementFamily = {
  STACK(cursor, context, statement) {
    cursor.accept('TOP');
    if (!cursor.accept('COMMAND')) return;
    if (cursor.done) reportMissing(context, statement, 'a command');
    readCommand(cursor, context, 'S');
  },

  SET(cursor, context) {
    if (!cursor.accept('KEY')) return;
    while (!cursor.done) {
      if (!takeKey(cursor, context)) continue;
      if (cursor.accept('=') && !KEY_SETTINGS.has(cursor.spelling())) readCommand(cursor, context, 'K');
    }
  },
};

/** Always moves on, and tells whether it passed a key. */
function takeKey(cursor: Cursor, context: Context): boolean {
  if (cursor.accept('DYNAMIC')) return takeOperand(cursor, context) !== undefined;
  const isKey = KEY_NAME.test(cursor.spelling());
  cursor.take();
  if (isKey) cursor.skipBrackets();
  return isKey;
}

function readCommand(cursor: Cursor, context: Context, via: Via): void {
  const operand = takeOperand(cursor, context);
  if (!operand) return;
  if ('variable' in operand) return recordCall(context.findings, via, operand);
  const literal = programOfCommand(operand.literal);
  if (literal) return recordCall(context.findings, via, { place: operand.place, literal });
  // STACK can pass the program as the next operand.
  const program =
    via === 'S' && STARTING_COMMANDS.has(operand.literal.split(' ')[0]!) && takeOperand(cursor, context);
  if (program) recordCall(context.findings, via, program);
}

/** The program that a command line starts, if any. */
export function programOfCommand(command: string): string | undefined {
  const [first = '', ...rest] = command.split(/[\s,;]+/);
  if (STARTING_COMMANDS.has(first)) return rest.find((word) => word !== 'REPEAT');
  // Terminal commands (%W) and the like start with a character that no program name can.
  return COMMAND_START.test(first) && !SYSTEM_COMMANDS.has(first) ? first : undefined;
}
