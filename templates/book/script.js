// Each `import` of one line is replaced by its file, and all of them share one scope.
<% include "navigation.js" %>
import "./search.js";
import "./hits.js";
import "./blanks.js";
import "./workbench.js";
import "./progress.js";
