import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { installedFile } from '@backline/config';
import { expect } from 'vitest';

/** The IAB's schema is someone else's file, so it is read where it lies, beside the checkout. */
const SCHEMA = installedFile('../shared/schemas/vast-4.2.xsd');

export const hasXmllint = spawnSync('xmllint', ['--version']).status === 0;
export const canValidateVast = hasXmllint && existsSync(SCHEMA);

function xmllint(args, xml) {
  return spawnSync('xmllint', ['--nonet', ...args, '-'], { input: xml, encoding: 'utf8' });
}

export function expectValidVast(xml) {
  const { status, stderr } = xmllint(['--noout', '--schema', SCHEMA], xml);
  expect(status, `${stderr}\n${xml}`).toBe(0);
}

/** An element's text or, given its name, one of its attributes, as a real parser reads it. */
export function vastValue(xml, element, attribute) {
  const path = `//*[local-name()="${element}"]${attribute ? `/@${attribute}` : ''}`;
  return xmllint(['--xpath', `string(${path})`], xml).stdout.replace(/\n$/, '');
}
