import { Injectable } from '@nestjs/common';
import {
  CHECK_NAMES,
  Problem,
  type Check,
  type Finding,
  type InputOf,
  type ObjectAddress,
  type ReplyOf,
} from '@stowage/contracts';
import { sql } from '@stowage/event-store';
import { idOf } from '../calls/call-graph';
import type { Reader } from '../freshness/reader';
import { coverageWarnings } from '../references/coverage';
import type { Scope } from '../scope/scope';
import { ScopedReads } from '../scope/scoped-reads';
import type { Options, RunCheck } from './check';
import { changedResources, timestamps } from './consistency';
import { missingErrorTexts, missingExternals, missingPrograms, unbuiltSets } from './implementation';
import { reachability } from './reachability';
import { unusedCopycode, unusedDataAreas, unusedErrors, unusedPrograms } from './unused';
import { unusedVariables } from './unused-variables';

const RUNS: Record<Check, [RunCheck, Finding['level']]> = {
  timestamps: [timestamps, 'warning'],
  'changed-resources': [changedResources, 'warning'],
  'missing-programs': [missingPrograms, 'error'],
  'missing-externals': [missingExternals, 'warning'],
  'unbuilt-sets': [unbuiltSets, 'error'],
  'missing-error-texts': [missingErrorTexts, 'error'],
  'unused-data-areas': [unusedDataAreas, 'warning'],
  'unused-variables': [unusedVariables, 'warning'],
  'unused-copycode': [unusedCopycode, 'warning'],
  'unused-errors': [unusedErrors, 'warning'],
  'unused-programs': [unusedPrograms, 'warning'],
  reachability: [reachability, 'warning'],
};

const TAKEN_BY: Record<keyof Options, Check[]> = {
  start: ['reachability'],
  type: ['missing-programs', 'unused-programs', 'unused-data-areas', 'unused-variables'],
  dataArea: ['unused-variables'],
};

@Injectable()
export class VerifyService {
  constructor(private readonly reads: ScopedReads) {}

  verify(input: InputOf<'verify'>, reader: Reader): Promise<ReplyOf<'verify'>> {
    const { query } = input;
    const checks = CHECK_NAMES.filter(
      (check) => query.checks?.includes(check) ?? (check !== 'reachability' || query.start),
    );
    if (checks.includes('reachability') && !query.start)
      throw new Problem('invalid-request', 'The check reachability needs a start program');
    for (const [option, takers] of Object.entries(TAKEN_BY)) {
      if (option in query && !takers.some((check) => checks.includes(check))) {
        throw new Problem('invalid-request', `query.${option}: applies only to ${takers.join(', ')}`);
      }
    }

    return this.reads.read(reader, input, async (scope) => {
      const files = await filesOf(scope);
      const items: Finding[] = [];
      for (const check of checks) {
        const [run, level] = RUNS[check];
        for (const found of await run(scope, query)) {
          const finding = { check, level, library: scope.library, ...found };
          items.push({
            ...finding,
            line: finding.line || undefined,
            file: files.get(`${finding.library}/${finding.object}`),
          });
        }
      }
      return { checks, items, warnings: await coverageWarnings(scope.db, scope.order) };
    });
  }
}

async function filesOf({ db, order }: Scope): Promise<Map<string, string>> {
  const rows = await sql`
    SELECT library, name, saved ->> 'file' AS file FROM object
    WHERE library = ANY(${order}) AND namespace = 'object' AND saved ->> 'file' IS NOT NULL`.rows<
    ObjectAddress & { file: string }
  >(db);
  return new Map(rows.map((row) => [idOf(row), row.file]));
}
