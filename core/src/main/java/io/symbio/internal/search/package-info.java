/** How the solver is put to work on a link: its starts, the search of {@code exact}, and what to do when targets fail. */
package io.symbio.internal.search;
