import 'sherpa-onnx-node';

/** Does nothing, and so shows only that sherpa-onnx's binary for this machine is there and loads. */
export default async function loadSherpa(_: null): Promise<void> {}
