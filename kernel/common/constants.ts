/** In metres per second. */
export const SPEED_OF_LIGHT: number = 299_792_458;

/** η₀, in ohms. */
export const FREE_SPACE_IMPEDANCE: number = 376.730313412;
