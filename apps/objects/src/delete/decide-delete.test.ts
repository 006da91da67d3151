import { describe, test } from 'vitest';
import { anObject } from '../testing/objects';
import { specification } from '../testing/specification';
import { decideDelete } from './decide-delete';

const given = specification(([object], { verb = 'deleted', forms = ['saved', 'cataloged'], needsXref }) =>
  decideDelete(anObject(object), forms, verb, needsXref),
);

test('DELETE removes both forms', () => {
  given('DEV/MENU.P SC')
    .when({})
    .thenAccepted('Deleted', { is: 'deleted DEV/MENU.P gone', forms: ['saved', 'cataloged'] });
});

test('DELETE of the saved form leaves the cataloged one and its XRef data', () => {
  given('DEV/MENU.P SCX')
    .when({ forms: ['saved'] })
    .thenAccepted('Deleted', { is: 'deleted DEV/MENU.P CX', forms: ['saved'] });
});

test('UNCAT leaves the source', () => {
  given('DEV/MENU.P SCX')
    .when({ verb: 'uncataloged', forms: ['cataloged'] })
    .thenAccepted('Uncataloged', 'uncataloged DEV/MENU.P S');
});

describe('where XRef data is demanded', () => {
  test('a cataloged form without any is rejected', () => {
    given('DEV/MENU.P SC').when({ needsXref: true }).thenRejected('No Xref');
  });

  test('one that has it is deleted', () => {
    given('DEV/MENU.P SCX').when({ needsXref: true }).thenAccepted('Deleted', 'deleted DEV/MENU.P gone');
  });

  test('a saved form needs none', () => {
    given('DEV/MENU.P SC')
      .when({ needsXref: true, forms: ['saved'] })
      .thenAccepted('Deleted', 'deleted DEV/MENU.P C');
  });

  test('a DDM needs none', () => {
    given('DEV/TARIFF.V SC').when({ needsXref: true }).thenAccepted('Deleted', 'deleted DEV/TARIFF.V gone');
  });
});
