/** A net's index. Inputs come first, and every gate comes after the nets that it reads. */
export type Net = number;
