import {
  isReference,
  parseWorkplan,
  stepProblem,
  type Reference,
  type ResolvedStep,
  type TransferCommand,
  type TransferStep,
  type TransferUtility,
  type Workplan,
} from '@stowage/commands';
import { Problem, unlessNotFound } from '@stowage/contracts';
import type { Context } from '../direct/context';
import { Files } from '../sysmain/files';
import { libraryAt } from './places';

const MAX_COMMANDS = 1000;
const TAKE_LISTS = ['UNLOAD', 'LOAD', 'FIND', 'DELETE', 'TRANSFER'];

/** A command with its workplans filled in. `expansion` is its text with theirs in it. */
export type Resolved =
  Exclude<TransferCommand, { command: 'transfer' | 'execute' }> | (ResolvedStep & { expansion: string });

const invalid = (detail: string) => new Problem('invalid-request', detail);

/** Reads the workplans of one command. All are read and parsed before any of it runs. */
export class Workplans {
  private count = 0;

  constructor(
    private readonly context: Context,
    private readonly utility: TransferUtility = 'sysobjh',
  ) {}

  async resolve(command: TransferCommand, callers: string[] = []): Promise<Resolved[]> {
    if (++this.count > MAX_COMMANDS) throw invalid(`The procedure runs more than ${MAX_COMMANDS} commands`);
    if (command.command === 'transfer') return [await this.resolveStep(command)];
    if (command.command !== 'execute') return [command];
    const { title, workplan } = await this.read(command.procedure, 'PROCEDURE');
    if (callers.includes(title))
      throw invalid(`The procedure calls itself: ${[...callers, title].join(', then ')}`);
    const resolved = [];
    for (const each of workplan.commands) resolved.push(...(await this.resolve(each, [...callers, title])));
    return resolved;
  }

  async read<Kind extends Workplan['kind']>(
    reference: Omit<Reference, 'text'>,
    ...kinds: Kind[]
  ): Promise<{ title: string; workplan: Workplan & { kind: Kind } }> {
    const { title, text } = await this.textOf(reference, 'Workplan');
    const parsed = parseWorkplan(text);
    if (!parsed.ok) throw invalid(`Workplan ${title}: ${parsed.error.message}`);
    const { kind } = parsed.command;
    if (kinds.length > 0 && !kinds.some((each) => each === kind))
      throw invalid(`Workplan ${title} is of the type ${kind}; expected ${kinds.join(' or ')}`);
    return { title, workplan: parsed.command as Workplan & { kind: Kind } };
  }

  async textOf(
    { workplan: name, library: given, location }: Omit<Reference, 'text'>,
    what: string,
  ): Promise<{ title: string; text: string }> {
    const files = new Files(this.context);
    const library = await libraryAt(files, given ?? this.context.config.workplanLibrary, location);
    const { objects } = this.context.with({ access: files.access });
    const title = `${name} in ${library}`;
    const params = { library, name };
    const object = await objects.call('getObject', { params }).catch(unlessNotFound);
    if (object?.type !== 'T')
      throw invalid(`${what} ${title} ${object ? 'is no text object' : 'does not exist'}`);
    return { title, text: (await objects.call('getSource', { params })).text ?? '' };
  }

  private async resolveStep(step: TransferStep): Promise<Resolved> {
    let expansion = step.text;
    const expand = async <Kind extends Workplan['kind']>(reference: Reference, ...kinds: Kind[]) => {
      const { workplan } = await this.read(reference, ...kinds);
      expansion = expansion.replace(reference.text, () => workplan.text);
      return workplan;
    };
    const kinds = ['SELECTION' as const, ...(TAKE_LISTS.includes(step.verb) ? ['LIST' as const] : [])];
    const selections = [];
    for (const each of step.selections)
      selections.push(...(isReference(each) ? (await expand(each, ...kinds)).selectors : [each]));
    const resolved = {
      ...step,
      selections,
      parameters: isReference(step.parameters)
        ? (await expand(step.parameters, 'PARAMETER')).parameters
        : step.parameters,
      options: isReference(step.options) ? (await expand(step.options, 'OPTION')).options : step.options,
    };
    const problem = stepProblem(resolved, this.utility);
    if (problem) throw invalid(problem);
    return { ...resolved, expansion };
  }
}
