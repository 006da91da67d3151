import { expect, test } from 'vitest';
import { anObject } from '../testing/objects';
import { decideStore } from './decide-store';

const standing = (object) => anObject(object, { hash: 'old' });

test('an object with a free name is stored as it comes', () => {
  const incoming = anObject('TEST/MENU.P SC');
  expect(decideStore(incoming, undefined)).toEqual({
    state: incoming,
    forms: ['saved', 'cataloged'],
    replaces: false,
  });
});

test.each([
  ['S', 'C', 'saved', 'cataloged'],
  ['C', 'S', 'cataloged', 'saved'],
])('the form %s joins the form %s, and replaces nothing', (comes, stands, form, other) => {
  const [incoming, existing] = [anObject(`TEST/MENU.P ${comes}`), standing(`TEST/MENU.P ${stands}`)];
  expect(decideStore(incoming, existing)).toEqual({
    state: { ...incoming, [other]: existing[other] },
    forms: [form],
    replaces: false,
  });
});

test('a form replaces the same form, and leaves the other', () => {
  expect(decideStore(anObject('TEST/MENU.P S'), standing('TEST/MENU.P SC'))).toMatchObject({
    state: { saved: { hash: 'source' }, cataloged: { source: { hash: 'old' } } },
    forms: ['saved'],
    replaces: true,
  });
});

test('one form that clashes makes the whole a replacement', () => {
  expect(decideStore(anObject('TEST/MENU.P SC'), standing('TEST/MENU.P C')).replaces).toBe(true);
});

test('an object of another type is replaced whole, even where no form clashes', () => {
  const incoming = anObject('TEST/MENU.P S');
  expect(decideStore(incoming, standing('TEST/MENU.M C'))).toEqual({
    state: incoming,
    forms: ['saved', 'cataloged'],
    replaces: true,
  });
});
