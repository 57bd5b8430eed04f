import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { canCheckAgainst, SCHEMAS } from './official-schemas.ts';

const SCHEMA = 'vast-4.2.xsd';

export const hasXmllint = spawnSync('xmllint', ['--version']).status === 0;
export const canValidateVast = canCheckAgainst([SCHEMA], hasXmllint ? [] : ['xmllint']);

function xmllint(args, xml) {
  return spawnSync('xmllint', ['--nonet', ...args, '-'], { input: xml, encoding: 'utf8' });
}

export function expectValidVast(xml) {
  const { status, stderr } = xmllint(['--noout', '--schema', `${SCHEMAS}/${SCHEMA}`], xml);
  expect(status, `${stderr}\n${xml}`).toBe(0);
}

/** An element's text or, given its name, one of its attributes, as a real parser reads it. */
export function vastValue(xml, element, attribute) {
  const path = `//*[local-name()="${element}"]${attribute ? `/@${attribute}` : ''}`;
  return xmllint(['--xpath', `string(${path})`], xml).stdout.replace(/\n$/, '');
}
