// Installs the model that its argument describes, in a process of its own, and prints the files' paths.
import { ModelStore } from '@backline/models';

const { model, folder, mirror } = JSON.parse(process.argv[2]);
const options = { signal: new AbortController().signal, onProgress: (share) => console.error(`at ${share}`) };
console.error('started');
console.log(JSON.stringify(await new ModelStore({ folder, mirror }).install(model, options)));
