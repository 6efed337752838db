/**
 * The physics. A design sends {@link io.symbio.internal.link.Waves} over a {@link io.symbio.internal.link.Link}, and each
 * {@link io.symbio.internal.link.Decoding} makes an SINR of what arrives at its node.
 */
package io.symbio.internal.link;
