/** Methods, constructors and static fields, as patches and calls refer to them. */
@NullMarked
package io.deepmock.internal.member;

import org.jspecify.annotations.NullMarked;
