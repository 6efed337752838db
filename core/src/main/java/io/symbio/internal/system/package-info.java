/** What a point's system is made of: its named arrays, and the constants of its physics. */
package io.symbio.internal.system;
