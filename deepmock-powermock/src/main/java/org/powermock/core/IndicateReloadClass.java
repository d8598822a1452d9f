package org.powermock.core;

/** The default of the prepare annotations: no class, but still a scope of its own for a method. */
public class IndicateReloadClass {}
