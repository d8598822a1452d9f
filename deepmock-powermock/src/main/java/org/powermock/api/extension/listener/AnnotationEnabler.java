package org.powermock.api.extension.listener;

/**
 * A listener to name in {@code @PowerMockListener}. The runner fills {@code @Mock} fields with or
 * without it.
 */
public class AnnotationEnabler {}
