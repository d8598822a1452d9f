/** Older names for what {@code MemberModifier} does. */
package org.powermock.api.support;
