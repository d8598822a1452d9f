/** The part of PowerMock's machinery that tests import. */
package org.powermock.reflect.internal;
