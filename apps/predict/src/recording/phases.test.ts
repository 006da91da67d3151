import { expect, it } from 'vitest';
import { cutIntoPhases } from './phases';

function stowed(name, type, hash) {
  const source = { hash, encoding: 'utf-8' };
  const cataloged = type === 'C' ? null : { source, hasXref: true };
  const forms = cataloged ? ['saved', 'cataloged'] : ['saved'];
  return {
    type: 'stowage.object.stowed.v1',
    subject: `APP/object/${name}`,
    data: { library: 'APP', name, type, forms, saved: source, cataloged },
  };
}

const namesIn = (events) => events.map(({ data }) => data.name).join();
const cut = (...events) =>
  cutIntoPhases(events, new Map()).map(
    ({ changes, catalogings }) => `${namesIn(changes)} > ${namesIn(catalogings)}`,
  );

it('keeps a program from seeing copycode that changed after it', () => {
  expect(
    cut(
      stowed('LOG', 'C', 'old'),
      stowed('ONE', 'P', 'a'),
      stowed('LOG', 'C', 'new'),
      stowed('TWO', 'P', 'b'),
    ),
  ).toEqual(['LOG > ONE', 'LOG > TWO']);
});

it('does not cut where nothing that can be included changes', () => {
  expect(
    cut(
      stowed('LOG', 'C', 'same'),
      stowed('ONE', 'P', 'a'),
      stowed('LOG', 'C', 'same'),
      stowed('TWO', 'P', 'b'),
    ),
  ).toEqual(['LOG > ONE,TWO']);
});

it('does not cut between objects that cannot include each other', () => {
  expect(
    cut(stowed('ONE', 'L', 'a'), stowed('TWO', 'L', 'b'), stowed('MAP', 'M', 'c'), stowed('LATE', 'L', 'd')),
  ).toEqual(['ONE,TWO,MAP > ONE,TWO,MAP', 'LATE > LATE']);
});

it('analyses no copy', () => {
  const { data, ...event } = stowed('ONE', 'P', 'a');
  expect(cut({ ...event, data: { ...data, from: { library: 'DEV', name: 'ONE' } } })).toEqual([' > ']);
});
