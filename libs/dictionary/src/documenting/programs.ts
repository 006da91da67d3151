import {
  ABSTRACT_SIZE,
  systemFileOf,
  type Attributes,
  type SurveyedMember,
  type Target,
} from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { fileFinder } from '../active/file-names';
import { languageCode } from '../active/members';
import { asAbstract } from '../maintenance/content';
import { ensureObjects } from '../maintenance/moving';
import type { Dictionary } from '../store/dictionary';
import { dummyIdsOf, ProgramIndex } from '../store/pointers';
import { asId, definedOnly } from '../store/values';

type Place = Target['found'][number];

/** Where the dictionary's program types differ from XRef's letters. Others have no type here. */
const PROGRAM_TYPES: Record<string, string> = {
  ...Object.fromEntries([...'PNMHCLTSGA'].map((letter) => [letter, letter])),
  '4': 'K',
};

export function pointerTo(library: string): Attributes {
  return { library: splitLibrary(library).name, ...systemFileOf(library) };
}

export function programAttributes(member: Place & Partial<SurveyedMember>): Attributes {
  return definedOnly({
    type: member.language ? 'E' : PROGRAM_TYPES[member.type],
    language: languageCode(member),
    member: asId(member.name),
    ...pointerTo(member.library),
    mode: member.mode,
    function: member.externalName?.slice(0, 253).toUpperCase(),
    entries: member.entries?.join().slice(0, 10_000),
  });
}

export const abstractOf = ({ comments }: SurveyedMember) =>
  asAbstract(comments).slice(0, ABSTRACT_SIZE.lines);

/** Gives members and what they name the IDs of their programs and files. */
export class Naming {
  private readonly programs: ProgramIndex;
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly fileNamed: ReturnType<typeof fileFinder>;

  constructor(private readonly dictionary: Dictionary) {
    this.programs = new ProgramIndex(dictionary);
    this.fileNamed = fileFinder(dictionary);
  }

  known(member: Place): string | undefined {
    return this.given.get(`${member.library} ${member.name}`) ?? this.programs.documenting(member)?.id;
  }

  /** The program that documents it; or else the first of the wanted IDs that is free. */
  claim(
    member: Place,
    wanted = [member.name, `${splitLibrary(member.library).name.replaceAll('*', '')}-${member.name}`],
  ): string {
    let id = this.known(member);
    for (let attempt = 0; !id; attempt++) {
      const candidate =
        attempt < wanted.length ? asId(wanted[attempt]!) : `${asId(wanted.at(-1)!).slice(0, 26)}-${attempt}`;
      const holder = this.dictionary.find({ type: 'PR', id: candidate });
      if (!this.taken.has(candidate) && (!holder || holder.state === 'dummy')) id = candidate;
    }
    this.given.set(`${member.library} ${member.name}`, id);
    this.taken.add(id);
    return id;
  }

  /** What no program documents becomes a dummy. */
  programsOf({ targets }: SurveyedMember): string[] {
    const isFree = (id: string) => !this.taken.has(id) && !this.dictionary.findReal({ type: 'PR', id });
    const dummy = (name: string) => dummyIdsOf(name).find(isFree) ?? [];
    const ids = targets.flatMap(({ name, role, found }) =>
      found.length > 0
        ? found.flatMap((place) => this.known(place) ?? dummy(place.name))
        : (this.programs.named(role, name)[0]?.id ?? dummy(name)),
    );
    return this.ensured('PR', ids);
  }

  filesOf({ files }: SurveyedMember): string[] {
    return this.ensured(
      'FI',
      files.map((name) => this.fileNamed(name)?.id ?? asId(name)),
    );
  }

  private ensured(type: string, ids: string[]): string[] {
    const unique = [...new Set(ids)];
    ensureObjects(
      this.dictionary,
      unique.map((id) => ({ type, id })),
    );
    return unique;
  }
}
