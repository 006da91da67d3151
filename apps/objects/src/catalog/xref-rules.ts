import { Injectable } from '@nestjs/common';
import {
  Access,
  Problem,
  writesXref,
  type InputOf,
  type LoadRules,
  type ObjectState,
  type XrefSetting,
} from '@stowage/contracts';
import { LibraryEntity } from '@stowage/directory';
import { Database } from '@stowage/event-store';
import { ownsXrefData } from '@stowage/natural';
import { ServiceConfig, Transport } from '@stowage/platform';
import type { CopyOptions } from '../copy/decide-copy';

/** The XREF setting in force for one command in one library. */
export interface XrefRule {
  writesXref: boolean;
  /** False for an object that the setting wants documented, and that is not. */
  admits(object: Pick<ObjectState, 'name' | 'type'>): boolean;
}

/** What a setting that security has made may be changed to. */
const TIGHTENINGS: Record<XrefSetting, XrefSetting[]> = {
  OFF: ['ON', 'FORCE'],
  ON: ['FORCE'],
  DOC: ['FORCE'],
  FORCE: [],
};

const MINIMUMS: Partial<Record<XrefSetting, 'Y' | 'F'>> = { ON: 'Y', FORCE: 'F' };

@Injectable()
export class XrefRules {
  constructor(
    private readonly database: Database,
    private readonly transport: Transport,
    private readonly config: ServiceConfig,
  ) {}

  async settingOf(library: string, wanted?: XrefSetting): Promise<XrefSetting> {
    const secured = (await this.database.pool.findOneBy(LibraryEntity, { name: library }))?.security?.xref;
    if (secured && wanted && wanted !== secured && !TIGHTENINGS[secured].includes(wanted)) {
      throw new Problem(
        'invalid-request',
        `XREF ${wanted} is not allowed: the security definition of ${library} says ${secured}`,
      );
    }
    return wanted ?? secured ?? this.config.xref;
  }

  async of(library: string, wanted?: XrefSetting): Promise<XrefRule> {
    const setting = await this.settingOf(library, wanted);
    if (setting === 'ON' || setting === 'OFF') return { writesXref: writesXref(setting), admits: () => true };
    const documented = await this.documentedIn(library);
    return {
      writesXref: writesXref(setting),
      admits: ({ name, type }) => !ownsXrefData(type) || documented.has(name),
    };
  }

  /** The XREF option for storing into a library. It may not be weaker than its security and the caller's profiles ask. */
  async forCopy(
    library: string,
    { xref: wanted, types }: Pick<InputOf<'copyObjects'>['body'], 'xref' | 'types'>,
    access: Access,
  ): Promise<Pick<CopyOptions, 'xref' | 'documented'>> {
    if (types && !types.some(ownsXrefData)) return { xref: wanted ?? 'S' };
    const minimum = await this.minimumOf(library, access);
    const xref = wanted ?? minimum ?? 'S';
    if (minimum && xref !== minimum && xref !== 'F') {
      throw new Problem(
        'forbidden',
        `XREF ${xref} is weaker than security allows for ${library}: it needs XREF ${minimum === 'Y' ? 'Y or F' : 'F'}`,
      );
    }
    return { xref, documented: xref === 'F' ? await this.documentedIn(library) : undefined };
  }

  /** A load is not refused for a weaker option: the minimum then holds for each of its objects. */
  async forLoad(
    library: string,
    wanted: LoadRules['xref'],
    access: Access,
  ): Promise<{ xref: LoadRules['xref']; documented?: Set<string> }> {
    const minimum = await this.minimumOf(library, access);
    const xref = !minimum || wanted === 'F' ? wanted : wanted === 'DOC' ? 'F' : minimum;
    return {
      xref,
      documented: xref === 'F' || xref === 'DOC' ? await this.documentedIn(library) : undefined,
    };
  }

  private async minimumOf(library: string, access: Access): Promise<'Y' | 'F' | undefined> {
    const secured = (await this.database.pool.findOneBy(LibraryEntity, { name: library }))?.security?.xref;
    return (['F', 'Y'] as const).find((each) =>
      [access.xrefMinimum(library), secured && MINIMUMS[secured]].includes(each),
    );
  }

  private async documentedIn(library: string): Promise<Set<string>> {
    return new Set(
      (await this.transport.client('predict').call('listDocumented', { params: { library } })).members,
    );
  }
}

/** For a command that catalogs nothing. */
export const NO_XREF_RULE: XrefRule = { writesXref: true, admits: () => true };
