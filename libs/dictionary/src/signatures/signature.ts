/** Who runs a function: predict, projection from documentation alone or with XRef data, or the gateway. */
export type Area = 'maintenance' | 'retrieval' | 'active' | 'session';

/** One form of a command, and the parameters that it takes. */
export interface Signature {
  verb: string;
  /** The word after the verb: a type, an external type or a word such as RESTRICTION. */
  type?: string;
  part?: string;
  area: Area;
  /** Names the function that does it. */
  does: string;
  /** The type of the objects that its parameters select. Default: `type`. */
  subject?: string;
  positions: string[];
  /** With the positions, all its parameters. */
  keywords: string[];
  /** Of a retrieval. The first is the default. */
  modes?: string;
  /** Its ID can be left to the hot object. */
  reusesId?: boolean;
}

type Words = string | string[];
export type Form = Omit<Partial<Signature>, 'positions' | 'keywords'> & {
  positions?: Words;
  keywords?: Words;
};

const split = (words: Words = []) => (typeof words === 'string' ? words.split(' ').filter(Boolean) : words);

/** Makes the signatures of an area. `command` is a verb, perhaps with a type and a part. */
export const inArea =
  (area: Area, common: Form = {}) =>
  (command: string, form: Form = {}): Signature => {
    const [verb = '', type, part] = command.split(' ');
    return {
      ...{ verb, type, part, area, does: command, subject: type },
      ...common,
      ...form,
      positions: split(form.positions ?? common.positions),
      keywords: [...split(common.keywords), ...split(form.keywords)],
    };
  };

/** Any report or text can go to a file or a member. */
export const OUTLET_KEYWORDS = ['TO-PATH', 'TO-MEMBER', 'TO-LIBRARY', 'REPLACE'];
