<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><pous><pou name='main' pouType='program'><interface><localVars>
<variable name='wide'><type><LINT/></type></variable><variable name='s'><type><SINT/></type></variable></localVars></interface><body><FBD>
<block localId='1' typeName='PID_FANCY'><inputVariables></inputVariables></block>
<jump localId='2'/>
<inVariable localId='3'><expression>300</expression></inVariable><outVariable localId='4'><connectionPointIn><connection refLocalId='3' formalParameter=''/></connectionPointIn><expression>s</expression></outVariable></FBD></body></pou></pous></types><instances><configurations><configuration name='c'><resource name='r'><task name='t' interval='T#50ms'><pouInstance name='i' typeName='main'/></task></resource></configuration></configurations></instances></project>
