export type Stereo = [left: Float32Array, right: Float32Array];
