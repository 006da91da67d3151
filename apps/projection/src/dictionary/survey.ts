import {
  FOREIGN_LIBRARY_NAMES,
  missingXrefWarning,
  Problem,
  systemFileOf,
  xrefLibraryName,
  type CallInSession,
} from '@stowage/contracts';
import {
  choice,
  inRange,
  languageCode,
  MemberIndex,
  upper,
  wholeNumber,
  type Dictionary,
  type Member,
} from '@stowage/dictionary';
import { sql, type Sql } from '@stowage/event-store';
import { absoluteLibrary, fileKey, libraryIn, splitLibrary, xrefLetterOf } from '@stowage/natural';
import { countWithoutXref } from '../references/coverage';
import { runtimeOrders, scopeOf, type Place } from '../scope/scope';
import type { Source, SurveyDraft } from './survey-texts';
import { XrefCode } from './xref-code';

/** Reads what the code says, for the functions that write or check the dictionary by it. */
export class Surveyor {
  constructor(private readonly place: Place) {}

  /** All of a library, with the DDMs that it uses from its steplibs. */
  async library(library: string): Promise<SurveyDraft & { index: MemberIndex }> {
    const { code, index, order } = await this.scope(library);
    const members = await this.members(
      code,
      index,
      index.all.filter((member) => member.library === library),
      () => order,
      true,
    );
    const used = new Set(members.flatMap(({ files }) => files));
    const ddms = await this.ddms(order, (ddm) => ddm.library === library || used.has(ddm.name));
    const lacking = await countWithoutXref({ db: this.place.db, library });
    return { members, ddms, index, warnings: lacking > 0 ? [missingXrefWarning(library, lacking)] : [] };
  }

  async forCall(call: CallInSession, dictionary: Dictionary): Promise<SurveyDraft> {
    const library = libraryOf(call);
    if (call.verb === 'DOCUMENT') {
      const { members, ddms, warnings } = await this.library(library);
      return { members, ddms, warnings };
    }
    if (call.verb === 'REDOCUMENT')
      return { members: await this.redocumented(call, library), ddms: [], warnings: [] };
    if (call.type === 'DD') {
      await this.scope(library);
      return {
        members: [],
        ddms: await this.ddms([library], ({ name }) => inRange(upper(call, 'ID'))(name)),
        warnings: [],
      };
    }
    const code = new XrefCode(this.place.db, this.place.access, this.place.languagePosition);
    const index = await MemberIndex.of(code);
    const own = index.implementing(dictionary.get({ type: 'PR', id: upper(call, 'ID') ?? '' }));
    return {
      members: await this.members(code, index, own, await runtimeOrders(this.place.db), false),
      ddms: [],
      warnings: [],
    };
  }

  private async scope(library: string, structure?: string) {
    const { db, access, languagePosition } = this.place;
    const { order } = await scopeOf(this.place, library, structure);
    const code = new XrefCode(db, access, languagePosition, order);
    if (!code.mayRead(library)) access.require('read', library, 'all');
    return { code, order: order.filter((each) => code.mayRead(each)), index: await MemberIndex.of(code) };
  }

  /** SOURCE is Y or S for the sources alone, N or X for the XRef data alone; without it, both are read. */
  private async redocumented(call: CallInSession, library: string): Promise<SurveyDraft['members']> {
    if (upper(call, 'PSW') ?? upper(call, 'CIPHER'))
      throw new Problem(
        'invalid-request',
        'PSW and CIPHER are not taken here: a token opens a protected system file',
      );
    const { code, index, order } = await this.scope(library, upper(call, 'STRUCTURE'));
    const from = choice(call, 'SOURCE', ['Y', 'S', 'N', 'X']);
    const [hasName, hasType, hasLanguage] = ['MEMBER', 'MEMBER-TYPE', 'LANGUAGE'].map((keyword) =>
      inRange(upper(call, keyword)),
    );
    const stored =
      from === 'N' || from === 'X'
        ? []
        : await this.sources(sql`library = ${library} AND namespace = 'object'`);
    const sourceOnly = stored.filter(
      ({ name }) => !index.named('object', name).some((member) => member.library === library),
    );
    const candidates = [
      ...index.all.filter((member) => member.library === library),
      ...sourceOnly.map(({ name, type }): Member => ({
        library,
        name,
        type: xrefLetterOf(type),
        user: '',
        at: '',
        entries: [],
      })),
    ];
    const chosen = candidates.filter(
      (member) => hasName!(member.name) && hasType!(member.type) && hasLanguage!(languageCode(member)),
    );
    const members = await this.members(code, index, chosen, () => order, stored.length > 0);
    return from === 'Y' || from === 'S'
      ? members.map((member) => ({ ...member, targets: [], files: [] }))
      : members;
  }

  private async members(
    code: XrefCode,
    index: MemberIndex,
    members: Member[],
    orderOf: (library: string) => string[],
    readsSources: boolean,
  ): Promise<SurveyDraft['members']> {
    const libraries = [...new Set(members.map(({ library }) => library))];
    const condition = sql`library = ANY(${libraries}) AND namespace = 'object' AND name = ANY(${members.map(({ name }) => name)})`;
    const sources = readsSources ? await this.sources(condition) : [];
    const sourceOf = new Map(sources.map(({ library, name, source }) => [`${library} ${name}`, source]));
    return [...(await code.usesOf(members))].map(([member, { calls, files }]) => {
      const { library, name, type, language, externalName, entries } = member;
      const targets = calls.map((call) => index.resolve(member, call, orderOf(library)));
      return {
        library,
        name,
        type,
        language,
        externalName,
        entries,
        comments: [],
        source: sourceOf.get(`${library} ${name}`),
        targets,
        files: [...files.keys()],
      };
    });
  }

  /** Of a name, the first along the order. */
  private async ddms(order: string[], keeps: (ddm: Source) => boolean): Promise<Source[]> {
    const all = (await this.sources(sql`library = ANY(${order}) AND namespace = 'ddm'`)).sort(
      (one, other) => order.indexOf(other.library) - order.indexOf(one.library),
    );
    return [...new Map(all.map((ddm) => [ddm.name, ddm])).values()].filter(keeps);
  }

  private async sources(condition: Sql): Promise<Source[]> {
    const rows =
      await sql`SELECT library, name, type, coalesce(saved, cataloged -> 'source') AS source FROM object WHERE ${condition} ORDER BY name`.rows<Source>(
        this.place.db,
      );
    return rows.filter(({ source }) => source?.encoding);
  }
}

function libraryOf(call: CallInSession): string {
  const given = upper(call, 'LIBRARY');
  const { data: named, error } = xrefLibraryName.safeParse(given ?? call.library);
  if (error) throw new Problem('invalid-request', `LIBRARY: ${error.issues[0]!.message}`);
  const library =
    given && !FOREIGN_LIBRARY_NAMES.includes(named) ? absoluteLibrary(named, call.library) : named;
  const [dbid, fnr] = ['DBNR', 'FNR'].map((keyword) => wholeNumber(call, keyword, 1, 65_535));
  const file = systemFileOf(library);
  return (dbid ?? fnr)
    ? libraryIn(splitLibrary(library).name, fileKey({ dbid: dbid ?? file.dbid, fnr: fnr ?? file.fnr }))
    : library;
}
