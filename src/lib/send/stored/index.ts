/** Work on mail that the server holds. None of it can be done offline, so it is fetched when it is first used. */
export { exportFolder } from './export';
export { importFiles } from './import';
export { openLink, revokeLinks } from './links';
export { removePart } from './remove-part';
