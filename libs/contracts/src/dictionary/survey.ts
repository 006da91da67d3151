import * as z from 'zod';

const place = z.object({ library: z.string(), name: z.string() });

/** What a member calls or includes. */
const target = z.object({
  name: z.string().describe('As the source writes it'),
  role: z.enum(['object', 'external', 'entry']).describe('What the name is of its target'),
  found: z.array(place.extend({ type: z.string(), language: z.string().optional() })),
});
export type Target = z.infer<typeof target>;

const surveyedMember = place.extend({
  type: z.string().describe('An XRef type letter'),
  language: z.string().optional(),
  mode: z.string().optional(),
  externalName: z.string().optional(),
  entries: z.array(z.string()),
  comments: z.array(z.string()).describe('At the head of its source'),
  targets: z.array(target),
  files: z.array(z.string()),
});
export type SurveyedMember = z.infer<typeof surveyedMember>;

/** What the code says, for the functions that write the dictionary from it. */
const survey = z.object({
  members: z.array(surveyedMember),
  ddms: z.array(place.extend({ text: z.string() })),
  warnings: z.array(z.string()),
});
export type Survey = z.infer<typeof survey>;

/** Thousands of members call the same few, so on the wire each names its targets by number. */
export const packedSurvey = survey.extend({
  members: z.array(surveyedMember.extend({ targets: z.array(z.int()) })),
  targets: z.array(target),
});
type PackedSurvey = z.infer<typeof packedSurvey>;

export function packSurvey({ members, ...rest }: Survey): PackedSurvey {
  const numbers = new Map<Target, number>();
  const numberOf = (each: Target) => numbers.get(each) ?? numbers.set(each, numbers.size).size - 1;
  return {
    ...rest,
    members: members.map((member) => ({ ...member, targets: member.targets.map(numberOf) })),
    targets: [...numbers.keys()],
  };
}

export function unpackSurvey({ members, targets, ...rest }: PackedSurvey): Survey {
  return {
    ...rest,
    members: members.map((member) => ({
      ...member,
      targets: member.targets.map((number) => targets[number]!),
    })),
  };
}
