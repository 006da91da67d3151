import { Controller, Inject } from '@nestjs/common';
import {
  packSurvey,
  type HelpReply,
  type InputOf,
  type PredictReport,
  type ReplyOf,
} from '@stowage/contracts';
import { driftOf, helpOf, retrieve } from '@stowage/dictionary';
import { Dictionaries } from '@stowage/directory';
import { sql, type Caller, type Db } from '@stowage/event-store';
import type { Reference } from '@stowage/natural';
import { CalledBy, Input, Route, Runtime } from '@stowage/platform';
import type { View } from '../freshness/lag';
import { ReadBy, type Reader } from '../freshness/reader';
import { Views } from '../freshness/views';
import { asInJson, ENTRIES_WITH_PARTS, mentions } from '../references/analyses';
import { mayReadXref } from '../scope/hidden';
import { runtimeOrders } from '../scope/scope';
import { Surveyor } from './survey';
import { XrefCode } from './xref-code';

const WITH_CODE: View[] = ['objects', 'xref', 'predict'];

@Controller()
export class DictionaryController {
  constructor(
    @Inject(Views) private readonly views: Views,
    @Inject(Dictionaries) private readonly dictionaries: Dictionaries,
    @Inject(Runtime) private readonly runtime: Runtime,
  ) {}

  @Route('retrieveDictionary')
  retrieval(
    @Input() { body }: InputOf<'retrieveDictionary'>,
    @ReadBy() { access, consistency }: Reader,
    @CalledBy() { actor }: Caller,
  ): Promise<PredictReport> {
    return this.views.read(consistency, WITH_CODE, async (db) => {
      const { main, staging } = await this.dictionaries.current();
      return retrieve(
        body,
        actor,
        main,
        staging,
        new XrefCode(db, access, this.runtime.config.languagePosition),
      );
    });
  }

  @Route('surveyCode')
  survey(@Input() { body }: InputOf<'surveyCode'>, @ReadBy() reader: Reader): Promise<ReplyOf<'surveyCode'>> {
    return this.surveying(reader, async (surveyor) =>
      packSurvey(await surveyor.forCall(body, (await this.dictionaries.current()).main)),
    );
  }

  @Route('getDrift')
  drift(@Input() { params }: InputOf<'getDrift'>, @ReadBy() reader: Reader): Promise<PredictReport> {
    return this.surveying(reader, async (surveyor) => {
      const { index, ...survey } = await surveyor.library(params.library);
      return driftOf((await this.dictionaries.current()).main, params.library, survey, index);
    });
  }

  @Route('getHelp')
  help(
    @Input() { query }: InputOf<'getHelp'>,
    @ReadBy() { access, consistency }: Reader,
  ): Promise<HelpReply> {
    return this.views.read(consistency, WITH_CODE, async (db) => {
      const order = query.library
        ? (await runtimeOrders(db))(query.library).filter((library) => mayReadXref(access, library))
        : [];
      return helpOf((await this.dictionaries.current()).main, query, {
        order,
        ddmOfView: (view) => ddmOfView(db, order, view),
      });
    });
  }

  private surveying<Result>(
    { access, consistency }: Reader,
    work: (surveyor: Surveyor) => Promise<Result>,
  ): Promise<Result> {
    const { languagePosition } = this.runtime.config;
    return this.views.read(consistency, WITH_CODE, (db) =>
      work(new Surveyor({ db, access, languagePosition }, this.runtime)),
    );
  }
}

async function ddmOfView(db: Db, order: string[], view: string): Promise<string | undefined> {
  const [row] = await sql`
    SELECT refs FROM ${ENTRIES_WITH_PARTS}
    WHERE library = ANY(${order}) AND ${mentions('refs', `"view":"${asInJson(view)}"`)}
    ORDER BY array_position(${order}::text[], library::text), name LIMIT 1`.rows<{ refs: Reference[] }>(db);
  return row?.refs.find((reference) => reference.view === view)?.target;
}
