import { Injectable } from '@nestjs/common';
import { counted, Problem, type Impact, type InputOf } from '@stowage/contracts';
import type { Reader } from '../freshness/reader';
import { coverageWarnings } from '../references/coverage';
import { mayReadXref } from '../scope/hidden';
import { runtimeOrders } from '../scope/scope';
import { ScopedReads } from '../scope/scoped-reads';
import { impactOf } from './dependants';
import { subjectOf } from './subject';

@Injectable()
export class ImpactService {
  constructor(private readonly reads: ScopedReads) {}

  impact(input: InputOf<'getImpact'>, reader: Reader): Promise<Impact> {
    return this.reads.read(reader, input, async (scope) => {
      if (/\*$|[?<>]/.test(input.query.name))
        throw new Problem('invalid-request', 'query.name: expected one name, not a range');
      const subject = await subjectOf(scope, input.query);
      const impact = await impactOf(scope, subject);
      // A library without XRef data could hold dependants too, if it can reach the subject.
      const users = (await runtimeOrders(scope.db)).usersOf(subject.program?.library ?? scope.library);
      const libraries = new Set([
        scope.library,
        ...users,
        ...impact.dependants.map(({ library }) => library),
      ]);
      const isShown = ({ library }: { library: string }) => mayReadXref(scope.access, library);
      const hidden = impact.dependants.filter((each) => !isShown(each)).length;
      const warnings = [
        ...(hidden > 0
          ? [`Not listed: ${counted(hidden, 'dependant')} in libraries that you may not read.`]
          : []),
        ...(await coverageWarnings(
          scope.db,
          [...libraries].filter((library) => isShown({ library })).sort(),
        )),
      ];
      return {
        ...impact,
        dependants: impact.dependants.filter(isShown),
        recatalog: impact.recatalog.filter(isShown),
        warnings,
      };
    });
  }
}
