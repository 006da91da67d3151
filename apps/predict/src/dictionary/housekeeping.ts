import { FOREIGN_LIBRARIES, type CallInSession, type PredictReport } from '@stowage/contracts';
import { choice, day, inRange, libraryTest, needed } from '@stowage/dictionary';
import { sql, type Db, type Decision } from '@stowage/event-store';
import { xrefRemoved, type XrefPointer } from '../recording/state';
import { SetEntity, setPurged } from '../sets/state';

/** The special functions that remove sets and XRef data, which the dictionary does not hold. */
export const HOUSEKEEPING: Record<string, (db: Db, call: CallInSession) => Promise<Decision<PredictReport>>> =
  {
    async SET(db, call) {
      const until = needed(call, 'TO-DATE') && day(call, 'TO-DATE')!;
      const sets = (await db.find(SetEntity)).filter(({ set }) => set.date.slice(0, 10) < until);
      const rows = sets.map(({ owner, library, number }) => ({
        level: 1,
        type: 'LB',
        id: library,
        facts: { owner, set: number },
        remark: 'Deleted',
      }));
      return {
        events: sets.map(setPurged),
        reply: { title: 'SPECIAL SET', notes: [`Sets deleted: ${sets.length}`], rows },
      };
    },

    async XREF(db, call) {
      const kind = choice(call, 'FUNCTION', ['N', 'G', 'A']) ?? 'N';
      if (kind === 'A')
        return {
          events: [],
          reply: {
            title: 'SPECIAL XREF',
            notes: ['A preprocessor run is stored whole or not at all, so none has left data.'],
            rows: [],
          },
        };
      needed(call, 'LIB');
      const [hasName, hasLibrary] = [inRange(needed(call, 'PR')), libraryTest(call)];
      const all =
        await sql`SELECT library, name FROM xref WHERE (language IS NULL) = ${kind === 'N'} AND library <> ${FOREIGN_LIBRARIES.system} ORDER BY 1, 2`.rows<XrefPointer>(
          db,
        );
      const members = all.filter(({ library, name }) => hasName(name) && hasLibrary(library));
      const rows = members.map(({ library, name }) => ({
        level: 1,
        type: 'ME',
        id: name,
        library,
        remark: 'XRef data deleted',
      }));
      return {
        events: members.map(xrefRemoved),
        reply: {
          title: 'SPECIAL XREF',
          notes: [`Members: ${members.length}. Cataloging or preprocessing one records it anew.`],
          rows,
        },
      };
    },
  };
